import { randomUUID } from 'node:crypto';
import { check, checkInteger, checkSwitch, quote } from '../core/check.js';
import { CHANNELS, offsetOf, parseAddress, universeOf } from '../core/levels/address.js';
import { createFrame } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';
import type { SacnSender } from '../protocols/sacn/encode.js';
import { MAX_PRIORITY, MAX_SACN_UNIVERSE, MAX_SOURCE_NAME } from '../protocols/sacn/packet.js';
import { readChannels, type ChannelsOption } from './channels.js';
import { NETWORK_OPTIONS, type NetworkOptions } from './network.js';

/** Where `sacn` sends, and what it says of itself. */
export interface SacnOptions extends NetworkOptions, ChannelsOption {
  /** One receiver's IPv4 address or name; then nothing goes to multicast. Default: each universe's multicast group. */
  readonly host?: string;
  /** The receivers' UDP port. Default 5568. */
  readonly port?: number;
  /** The number on the wire, 1 to 63999, of the driver's first universe; the others follow it. Default 1. */
  readonly universe?: number;
  /** 0 to 200. A receiver follows the source with the highest. Default 100. */
  readonly priority?: number;
  /**
   * A priority, 1 to 200, for each channel that this source drives, as in `{ '1-12': 150, '2/1': 90 }`. Receivers that
   * know per-address priority leave all other channels to other sources. Default: `priority` holds for every channel.
   */
  readonly channelPriority?: Levels;
  /** The name that receivers show, at most 63 bytes of UTF-8. Default 'rx-dmx'. */
  readonly sourceName?: string;
  /** The UUID by which receivers tell sources apart. Default: a random one for each driver. */
  readonly cid?: string;
  /** Marks the levels as meant for visualisers, not for live output. Default false. */
  readonly preview?: boolean;
  /** Ends each write with a sync packet: on this universe, or if true on the first. Implies `allUniverses`. Default false. */
  readonly sync?: boolean | number;
}

export const SACN_OPTIONS = [
  ...NETWORK_OPTIONS,
  'universe',
  'channels',
  'priority',
  'channelPriority',
  'sourceName',
  'cid',
  'preview',
  'sync',
];

const UUID = /^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i;

/** The checked options that go into the packets. */
export function readSacnSender(options: SacnOptions, firstUniverse: number): SacnSender {
  const { priority = 100, sourceName = 'rx-dmx', cid = randomUUID(), preview = false, sync = false } = options;
  checkInteger('priority of sacn', priority, 0, MAX_PRIORITY);
  const fits = typeof sourceName === 'string' && Buffer.byteLength(sourceName) <= MAX_SOURCE_NAME;
  check(fits, 'sourceName of sacn', sourceName, `text of at most ${MAX_SOURCE_NAME} bytes in UTF-8`);
  check(typeof cid === 'string' && UUID.test(cid), 'cid of sacn', cid, 'a UUID, as crypto.randomUUID() makes');
  checkSwitch('preview of sacn', preview);
  if (typeof sync !== 'boolean') checkInteger('sync universe of sacn', sync, 1, MAX_SACN_UNIVERSE);
  const syncUniverse = sync === true ? firstUniverse : sync || 0;
  const channels = readChannels('sacn', options);
  return { cid: Buffer.from(cid.replaceAll('-', ''), 'hex'), sourceName, priority, preview, syncUniverse, channels };
}

/** For each universe of the driver, the checked priority of each channel. Undefined without `channelPriority`. */
export function readChannelPriority({ channelPriority }: SacnOptions): (universe: number) => Uint8Array | undefined {
  if (channelPriority === undefined) return () => undefined;
  const what = 'channelPriority of sacn';
  const isObject = typeof channelPriority === 'object' && channelPriority !== null && !Array.isArray(channelPriority);
  check(isObject, what, channelPriority, "priorities by address, such as { '1-12': 150 }");
  for (const [address, value] of Object.entries(channelPriority)) {
    check(!/[+:]/.test(address), `address in ${what}`, address, "a channel or a range, such as '2/1-12'");
    const priorities = typeof value === 'object' && value !== null && 'length' in value ? Array.from(value) : [value];
    for (const priority of priorities)
      checkInteger(`${what} at ${quote(address)}`, priority as number, 0, MAX_PRIORITY);
  }
  const universes = new Map<number, Uint8Array>();
  for (const [address, priority] of Object.entries(createFrame(channelPriority).toLevels())) {
    const { slot } = parseAddress(address);
    const priorities = universes.get(universeOf(slot)) ?? new Uint8Array(CHANNELS);
    priorities[offsetOf(slot)] = priority;
    universes.set(universeOf(slot), priorities);
  }
  return (universe) => universes.get(universe) ?? new Uint8Array(CHANNELS);
}
