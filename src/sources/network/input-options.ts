import { checkInteger, checkListener, checkOptions, checkSwitch } from '../../core/check.js';
import { checkListeningCard } from '../../io/network-cards.js';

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

/** Options of both `artnetInput` and `sacnInput`. */
export interface NetworkInputOptions {
  /** The number on the wire of the frames' universe 1. Default 0 for Art-Net, 1 for sACN. */
  readonly universe?: number;
  /** How many consecutive universes to receive. Default 1. */
  readonly count?: number;
  /** An IPv4 address of this machine, or '0.0.0.0' for all. Default: loopback, which no other machine can reach. */
  readonly interface?: string;
  /** Default 6454 for Art-Net, 5568 for sACN. */
  readonly port?: number;
  /** Whether to wait for an `interface` or a port that cannot be had at first, instead of failing. Default false. */
  readonly keepTrying?: boolean;
  /** Whether the levels of a sender that sends sync packets wait for them, and come as one frame. Default true. */
  readonly sync?: boolean;
  /** Whether a universe is let go when its last source leaves. Default false: its levels hold. */
  readonly letGo?: boolean;
  /** Whether to ignore what the outputs of this process send. Default false. */
  readonly ignoreOwn?: boolean;
  /** Called for each dropped packet, with the number dropped for that reason so far. */
  readonly onDrop?: (reason: PacketDropReason, count: number) => void;
  /** Called for each accepted packet of levels, even one that loses the merge. */
  readonly onPacket?: (packet: PacketInfo) => void;
}

/** What differs between the options of the two protocols. */
export interface InputLimits {
  /** The function's name, for messages. */
  readonly call: string;
  readonly port: number;
  readonly lowestUniverse: number;
  readonly highestUniverse: number;
  /** The options that only this protocol has. */
  readonly ownOptions: readonly string[];
}

export type InputSettings = NetworkInputOptions & Required<Pick<NetworkInputOptions, 'universe' | 'count' | 'port'>>;

const SWITCHES = ['keepTrying', 'sync', 'letGo', 'ignoreOwn'] as const;
const LISTENERS = ['onDrop', 'onPacket'] as const;

/** The options with their defaults. A bad one throws. */
export function inputSettings(limits: InputLimits, options: NetworkInputOptions): InputSettings {
  const { call, lowestUniverse, highestUniverse, ownOptions } = limits;
  checkOptions(call, options, ['universe', 'count', 'interface', 'port', ...ownOptions, ...SWITCHES, ...LISTENERS]);
  const { universe = lowestUniverse, count = 1, port = limits.port } = options;
  checkInteger(`universe of ${call}`, universe, lowestUniverse, highestUniverse);
  checkInteger(`count of ${call}`, count, 1, highestUniverse - universe + 1);
  checkInteger(`port of ${call}`, port, 1, 65_535);
  checkListeningCard(options.interface);
  for (const name of SWITCHES) checkSwitch(`${name} of ${call}`, options[name] ?? false);
  for (const name of LISTENERS) checkListener(`${name} of ${call}`, options[name]);
  return { ...options, universe, count, port, keepTrying: options.keepTrying ?? false };
}
