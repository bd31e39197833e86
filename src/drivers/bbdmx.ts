import { udpSender } from '../io/udp-sender.js';
import { BBDMX_PORT, encodeBbdmx } from '../protocols/bbdmx.js';
import type { Driver } from './driver.js';
import { checkNetwork, DMX_OVER_NETWORK, NETWORK_OPTIONS, type NetworkOptions } from './network.js';
import { writeOnlyUniverse } from './only-universe.js';
import { readPacing } from './pacing.js';

/** Where `bbdmx` sends, and how often. */
export interface BbdmxOptions extends NetworkOptions {
  /** The BeagleBone's IPv4 address, or its name, which is looked up each time the driver opens. */
  readonly host: string;
  /** The server's UDP port. Default 9930. */
  readonly port?: number;
}

/**
 * Sends one universe to a BeagleBone DMX server: by default at most 44 times a second, and unchanged again every
 * 800 ms. Further universes are left out, with one process warning.
 *
 * @example
 * writeTo(bbdmx({ host: '192.168.7.2' }));
 */
export function bbdmx(options: BbdmxOptions): Driver {
  const pacing = readPacing('bbdmx', options, NETWORK_OPTIONS, DMX_OVER_NETWORK);
  const { host, port = BBDMX_PORT } = options;
  checkNetwork('bbdmx', host, port, options.interface);

  const name = `BBDMX at ${host}:${port}`;
  const { open, send, close } = udpSender(host, port, { interface: options.interface });
  const write = writeOnlyUniverse(name, (slots) => send([encodeBbdmx(slots)]));
  return { name, ...pacing, open, write, close };
}
