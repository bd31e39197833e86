import {
  defer,
  distinctUntilChanged,
  EMPTY,
  filter,
  map,
  merge,
  Observable,
  Subject,
  switchMap,
  type OperatorFunction,
} from 'rxjs';
import type { Frame } from '../../core/levels/frame.js';
import { emitWarning } from '../../io/emit-warning.js';
import { isOwnOutput } from '../../io/own-outputs.js';
import type { UdpPacket } from '../../io/udp-listener.js';
import { Receiver, type ReceiverRules, type UniversePacket } from '../../protocols/receiver.js';
import { timebase, type Timebase } from '../../time/timebase.js';
import { ReceivedFrames } from '../received-frames.js';
import type { InputLimits, InputSettings, PacketDropReason, PacketInfo } from './input-options.js';

/** A source with priorities for each channel sends them once a second. One that sends none in this many ms has none. */
const MAX_PRIORITY_WAIT = 1500;

/** A packet about one universe, of either protocol. */
export interface InputPacket extends UniversePacket {
  readonly info: () => PacketInfo;
}

/** Art-Net or sACN, as an input needs it. */
export interface InputProtocol extends InputLimits, Omit<ReceiverRules, 'sampling' | 'priorityWait' | 'letGo'> {
  readonly read: (packet: UdpPacket) => InputPacket | 'other' | 'malformed';
  /** Of a sync packet, the name by which the packets that it shows know it. Undefined for any other packet. */
  readonly readSync: (packet: UdpPacket) => string | undefined;
}

/** The settings of an input, with those that only sACN has. */
export interface MergeSettings extends InputSettings {
  readonly sampling?: number;
  /** Called for each packet that asks to be shown by the sync packets of this name. */
  readonly onSyncWanted?: (name: string) => void;
}

/** Turns packets into frames of their sources' merged levels. */
export function mergePackets(protocol: InputProtocol, settings: MergeSettings): OperatorFunction<UdpPacket, Frame> {
  const { universe: first, count, sync: isSynced = true, sampling = 0, letGo = false } = settings;
  return (packets$) =>
    defer(() => {
      const time = timebase();
      const start = time.now();
      const now = (): number => time.now() - start;
      const frames = new ReceivedFrames();
      const rules = { ...protocol, sampling, priorityWait: Math.min(sampling, MAX_PRIORITY_WAIT), letGo };
      const receiver = new Receiver(rules, (universe, levels) => frames.set(universe - first + 1, levels));
      const drops = { malformed: 0, 'out-of-order': 0, 'too-many-sources': 0 };
      const drop = (reason: PacketDropReason): void => settings.onDrop?.(reason, ++drops[reason]);
      let hasWarned = false;

      function receive(datagram: UdpPacket, at: number): void {
        const packet = protocol.read(datagram);
        if (packet === 'malformed') return drop(packet);
        if (packet === 'other') return receiveSync(datagram, at);
        if (packet.universe < first || packet.universe >= first + count) return;
        const isOwn = isOwnOutput(datagram);
        if (isOwn && settings.ignoreOwn) return;
        const refusal = receiver.add(isOwn ? { ...packet, isOwn } : packet, at);
        if (refusal) return drop(refusal);
        if (packet.kind === 'levels') settings.onPacket?.(packet.info());
        if (isSynced && packet.sync !== undefined) settings.onSyncWanted?.(packet.sync);
        if (hasWarned || !receiver.mixesOwnOutput(packet.universe)) return;
        hasWarned = true;
        warnOfOwnOutput(protocol.call, packet.universe);
      }

      function receiveSync(datagram: UdpPacket, at: number): void {
        const name = isSynced ? protocol.readSync(datagram) : undefined;
        if (name !== undefined && !(settings.ignoreOwn && isOwnOutput(datagram))) receiver.sync(name, at);
      }

      const dueAt$ = new Subject<number>();
      const alarms$ = dueAt$.pipe(
        distinctUntilChanged(),
        switchMap((dueAt) => (dueAt < Infinity ? alarm(time, dueAt - now()) : EMPTY)),
      );
      return merge(alarms$, packets$).pipe(
        map((event) => {
          const at = now();
          if (event) receive(event, at);
          else {
            // A timer may ring a little early, and must then be set again for the same time.
            dueAt$.next(Infinity);
            receiver.wake(at);
          }
          dueAt$.next(receiver.dueAt);
          return frames.take(at);
        }),
        filter((frame) => frame !== undefined),
      );
    });
}

/** Rings after the waiting packets have been read, so that a program that was busy does not think its sources gone. */
function alarm(time: Timebase, delay: number): Observable<undefined> {
  return new Observable((subscriber) =>
    time.after(Math.ceil(delay), () => subscriber.add(time.afterTurn(() => subscriber.next(undefined)))),
  );
}

function warnOfOwnOutput(call: string, universe: number): void {
  emitWarning(
    `${call} merges an output of this program with another source in universe ${universe}. If the input feeds that ` +
      'output, levels can rise but never fall. Give the input ignoreOwn: true, or send to another universe.',
  );
}
