import { isIPv4 } from 'node:net';
import { check, checkInteger } from '../core/check.js';
import { checkHost } from '../io/udp-host.js';
import type { Pacing } from './driver.js';

/** What every network driver takes, besides its `host` and `port`. */
export interface NetworkOptions extends Pacing {
  /** The IPv4 address of this machine's network card to send from. Default: the system chooses. */
  readonly interface?: string;
}

/** The rate of a DMX line, with the grace that keeps it in step with a clock at 40 fps. */
export const DMX_OVER_NETWORK: Pacing = { maxFps: 44, keepAlive: 800, grace: 5 };

export const NETWORK_OPTIONS = ['host', 'port', 'interface'];

/** Throws unless these say where to send, and from where. */
export function checkNetwork(call: string, host: string | undefined, port: number, card?: string): asserts host {
  checkHost(`host of ${call}`, host as string);
  checkInteger(`port of ${call}`, port, 1, 65535);
  const isCard = card === undefined || (typeof card === 'string' && isIPv4(card));
  check(isCard, `interface of ${call}`, card, "the IPv4 address of one of this machine's network cards");
}
