import { isIPv4 } from 'node:net';
import { check, checkInteger } from '../core/check.js';
import type { UdpSending } from '../io/udp-sender.js';
import type { Pacing } from './driver.js';

/** What every network driver takes, besides its `host` and `port`. */
export interface NetworkOptions extends Pacing {
  /** The IPv4 address of this machine's network card to send from. Default: the system chooses, or the only one. */
  readonly interface?: string;
  /** The least milliseconds between two packets, at most 20, for a receiver that loses a burst. Default 0. */
  readonly packetGap?: number;
}

/** The rate of a DMX line, with the grace that keeps it in step with a clock at 40 fps. */
export const DMX_OVER_NETWORK: Pacing = { maxFps: 44, keepAlive: 800, grace: 5 };

export const NETWORK_OPTIONS = ['host', 'port', 'interface', 'packetGap'];

const MAX_GAP = 20;

/** The checked port, and the options that say how packets leave. */
export function readSending(call: string, port: number, options: NetworkOptions): UdpSending & { port: number } {
  const { interface: card, packetGap = 0 } = options;
  checkInteger(`port of ${call}`, port, 1, 65535);
  const isCard = card === undefined || (typeof card === 'string' && isIPv4(card));
  check(isCard, `interface of ${call}`, card, "the IPv4 address of one of this machine's network cards");
  const isGap = typeof packetGap === 'number' && packetGap >= 0 && packetGap <= MAX_GAP;
  check(isGap, `packetGap of ${call}`, packetGap, `0 to ${MAX_GAP} ms`);
  return { port, interface: card, packetGap };
}
