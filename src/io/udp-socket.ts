import type { SocketOptions } from 'node:dgram';
import type { SocketAsPromised } from 'dgram-as-promised';
import { udpError } from './udp-error.js';

/**
 * Opens an IPv4 socket on a free port. It takes numeric addresses only: see `resolveHost`.
 *
 * Send and listen on its raw `.socket`. The promised `send` costs a promise a packet and fails with errors that are
 * long past, and `recv` loses what arrives between two calls.
 */
export async function openUdpSocket(): Promise<SocketAsPromised> {
  const { DgramAsPromised } = await import('dgram-as-promised');
  const udp = DgramAsPromised.createSocket({ type: 'udp4', lookup: withoutLookup });
  try {
    await udp.bind({ port: 0, exclusive: true });
    return udp;
  } catch (error) {
    await udp.close();
    throw udpError('open a UDP socket', error);
  }
}

/**
 * Node's own lookup defers every packet by a tick, even to a numeric address. A close within that tick
 * loses the packet and never calls its callback.
 */
const withoutLookup: SocketOptions['lookup'] = (address, _family, found) => found(null, address, 4);
