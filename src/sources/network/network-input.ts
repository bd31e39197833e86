import { defer, filter, map, type OperatorFunction } from 'rxjs';
import { checkInteger, checkListener, checkOptions } from '../../core/check.js';
import type { Frame } from '../../core/levels/frame.js';
import { checkListeningCard } from '../../io/network-cards.js';
import type { UdpPacket } from '../../io/udp-listener.js';
import { SourceTable, type MergeRules, type SourceLevels } from '../../protocols/source-table.js';
import { timebase } from '../../time/timebase.js';
import { receivedFrames } from '../received-frames.js';

/** Why a network input dropped a packet. */
export type PacketDropReason = 'malformed' | 'out-of-order' | 'too-many-sources';

/** Who sent a packet of levels. */
export interface PacketInfo {
  /** The sender's name, safe to print. Art-Net carries none, so there it is the address. */
  readonly source: string;
  readonly address: string;
  /** Its number on the wire. */
  readonly universe: number;
  /** sACN only: 0 to 200. */
  readonly priority?: number;
}

/** Options of `artnetInput` and `sacnInput`. */
export interface NetworkInputOptions {
  /** The number on the wire of the frames' universe 1. Default 0 for Art-Net, 1 for sACN. */
  readonly universe?: number;
  /** How many consecutive universes to receive. Default 1. */
  readonly count?: number;
  /** An IPv4 address of this machine, or '0.0.0.0' for all. Default: loopback, which no other machine can reach. */
  readonly interface?: string;
  /** Default 6454 for Art-Net, 5568 for sACN. */
  readonly port?: number;
  /** Called for each dropped packet, with the number dropped for that reason so far. */
  readonly onDrop?: (reason: PacketDropReason, count: number) => void;
  /** Called for each accepted packet of levels, even one that loses the merge. */
  readonly onPacket?: (packet: PacketInfo) => void;
}

/** A packet of either protocol, as the merge needs it. */
export interface LevelsPacket extends Omit<SourceLevels, 'time'> {
  readonly id: string;
  readonly universe: number;
  readonly isTerminated?: boolean;
  readonly info: () => PacketInfo;
}

export interface InputProtocol extends MergeRules {
  readonly port: number;
  readonly lowestUniverse: number;
  readonly highestUniverse: number;
  readonly read: (packet: UdpPacket) => LevelsPacket | 'other' | 'malformed';
}

type Settings = NetworkInputOptions & { readonly universe: number; readonly count: number; readonly port: number };

/** The options with their defaults. A bad one throws. */
export function inputSettings(call: string, protocol: InputProtocol, options: NetworkInputOptions): Settings {
  checkOptions(call, options, ['universe', 'count', 'interface', 'port', 'onDrop', 'onPacket']);
  const { lowestUniverse, highestUniverse } = protocol;
  const { universe = lowestUniverse, count = 1, port = protocol.port } = options;
  checkInteger(`universe of ${call}`, universe, lowestUniverse, highestUniverse);
  checkInteger(`count of ${call}`, count, 1, highestUniverse - universe + 1);
  checkInteger(`port of ${call}`, port, 1, 65_535);
  checkListeningCard(options.interface);
  for (const name of ['onDrop', 'onPacket'] as const) {
    checkListener(`${name} of ${call}`, options[name]);
  }
  return { ...options, universe, count, port };
}

/** Turns packets into frames of their sources' merged levels. */
export function mergePackets(protocol: InputProtocol, settings: Settings): OperatorFunction<UdpPacket, Frame> {
  return (packets) =>
    defer(() => {
      const time = timebase();
      const start = time.now();
      const tables = new Map<number, SourceTable>();
      const drops = { malformed: 0, 'out-of-order': 0, 'too-many-sources': 0 };
      const frameWith = receivedFrames();
      const drop = (reason: PacketDropReason): undefined => void settings.onDrop?.(reason, ++drops[reason]);

      function receive(datagram: UdpPacket): Frame | undefined {
        const packet = protocol.read(datagram);
        if (packet === 'other') return;
        if (packet === 'malformed') return drop(packet);
        const universe = packet.universe - settings.universe + 1;
        if (universe < 1 || universe > settings.count) return;

        const table = tables.get(universe) ?? new SourceTable(protocol);
        tables.set(universe, table);
        const { id, priority, sequence, slots, isTerminated } = packet;
        const levels = { priority, sequence, slots, time: time.now() - start };
        const refusal = isTerminated ? table.remove(id, levels) : table.add(id, levels);
        if (refusal) return drop(refusal);
        if (!isTerminated) settings.onPacket?.(packet.info());
        const merged = table.merge();
        return merged && frameWith(universe, merged, levels.time);
      }

      return packets.pipe(
        map(receive),
        filter((frame) => frame !== undefined),
      );
    });
}
