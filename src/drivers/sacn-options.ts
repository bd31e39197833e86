import { randomUUID } from 'node:crypto';
import { check, checkInteger, checkSwitch } from '../core/check.js';
import type { SacnSender } from '../protocols/sacn/encode.js';
import { MAX_PRIORITY, MAX_SACN_UNIVERSE, MAX_SOURCE_NAME } from '../protocols/sacn/packet.js';
import { NETWORK_OPTIONS, type NetworkOptions } from './network.js';

/** Where `sacn` sends, and what it says of itself. */
export interface SacnOptions extends NetworkOptions {
  /** One receiver's IPv4 address or name; then nothing goes to multicast. Default: each universe's multicast group. */
  readonly host?: string;
  /** The receivers' UDP port. Default 5568. */
  readonly port?: number;
  /** The number on the wire, 1 to 63999, of the driver's first universe; the others follow it. Default 1. */
  readonly universe?: number;
  /** 0 to 200. A receiver follows the source with the highest. Default 100. */
  readonly priority?: number;
  /** The name that receivers show, at most 63 bytes of UTF-8. Default 'rx-dmx'. */
  readonly sourceName?: string;
  /** The UUID by which receivers tell sources apart. Default: a random one for each driver. */
  readonly cid?: string;
  /** Marks the levels as meant for visualisers, not for live output. Default false. */
  readonly preview?: boolean;
  /** Ends each write with a sync packet: on this universe, or if true on the driver's first. Default false. */
  readonly sync?: boolean | number;
}

export const SACN_OPTIONS = [...NETWORK_OPTIONS, 'universe', 'priority', 'sourceName', 'cid', 'preview', 'sync'];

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
  return { cid: Buffer.from(cid.replaceAll('-', ''), 'hex'), sourceName, priority, preview, syncUniverse };
}
