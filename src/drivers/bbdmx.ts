import { checkHost } from '../io/udp-host.js';
import { BBDMX_PORT, encodeBbdmx } from '../protocols/bbdmx.js';
import type { Driver } from './driver.js';
import { networkOutput } from './network-output.js';
import { DMX_OVER_NETWORK, NETWORK_OPTIONS, readSending, type NetworkOptions } from './network.js';
import { writeOnlyUniverse } from './only-universe.js';
import { readPacing } from './pacing.js';

/** Where `bbdmx` sends, and how often. */
export interface BbdmxOptions extends NetworkOptions {
  /** The BeagleBone's IPv4 address, or its name, which is followed if it moves. */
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
  checkHost('host of bbdmx', host);
  const sending = readSending('bbdmx', port, options);

  const name = `BBDMX at ${host}:${port}`;
  const { open, claim, send, close } = networkOutput({ ...sending, name, host, describe: () => 'BBDMX levels' });
  const write = writeOnlyUniverse(name, (slots) => {
    claim(1);
    return send([encodeBbdmx(slots)]);
  });
  return { name, ...pacing, open, write, close };
}
