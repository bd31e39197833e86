import { check } from '../core/check.js';
import { parseUniverseRange, type UniverseRange } from '../core/universe-range.js';
import { checkHost } from '../io/udp-host.js';
import type { ChannelsOption } from './channels.js';
import { NETWORK_OPTIONS, type NetworkOptions } from './network.js';

/** Where `artnet` sends, and how often. */
export interface ArtnetOptions extends NetworkOptions, ChannelsOption {
  /** The node's IPv4 address, or its name, which is followed if it moves. Needed without `nodes` or `broadcast`. */
  readonly host?: string;
  /** In place of `host`: the node or nodes that get each of the driver's universes, as in `{ '1-4': '2.0.0.10' }`. */
  readonly nodes?: { readonly [universes: string]: string | readonly string[] };
  /** The node's UDP port. Default 6454. */
  readonly port?: number;
  /** The Port-Address, 0 to 32767, of the driver's first universe; the others follow it. Default 0. */
  readonly universe?: number;
  /** Lets `host` be a broadcast address such as '2.255.255.255'; with no `host`, 255.255.255.255. Default false. */
  readonly broadcast?: boolean;
  /**
   * Ends each write with an ArtSync, so that all universes change at one moment: if true, one to each node; if
   * 'broadcast', one to the nodes' subnet, as Art-Net asks. Implies `allUniverses`. Default false.
   */
  readonly sync?: boolean | 'broadcast';
  /**
   * Whether to send from port 6454, as Art-Net asks, where that takes no packet from another program. Set it to false
   * if a program that starts later needs the port to itself. Default true.
   */
  readonly sharePort?: boolean;
}

export const ARTNET_OPTIONS = [...NETWORK_OPTIONS, 'nodes', 'universe', 'channels', 'broadcast', 'sync', 'sharePort'];

/** Each node has a socket, and systems allow a process as few as 256 files. */
const MAX_NODES = 200;

/** The universes of each host, checked. */
export function readNodes(options: ArtnetOptions): Map<string, UniverseRange[]> {
  const { nodes, host = options.broadcast ? '255.255.255.255' : undefined } = options;
  if (nodes === undefined)
    return new Map([[checkHost('host of artnet', host as string), [{ first: 1, last: Infinity }]]]);

  check(options.host === undefined, 'host of artnet', host, 'either host or nodes');
  const isObject = typeof nodes === 'object' && nodes !== null && !Array.isArray(nodes);
  check(isObject, 'nodes option of artnet', nodes, "hosts by universe, such as { '1-4': '2.0.0.10' }");
  const ranges = new Map<string, UniverseRange[]>();
  for (const [key, hosts] of Object.entries(nodes)) {
    const range = parseUniverseRange('key in nodes of artnet', key);
    for (const node of [hosts].flat())
      ranges.set(checkHost('node of artnet', node), [...(ranges.get(node) ?? []), range]);
  }
  check(ranges.size >= 1 && ranges.size <= MAX_NODES, 'number of nodes of artnet', ranges.size, `1 to ${MAX_NODES}`);
  return ranges;
}
