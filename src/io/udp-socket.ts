import type { SocketOptions } from 'node:dgram';
import type { SocketAsPromised } from 'dgram-as-promised';
import { udpError } from './udp-error.js';

/** Where a socket binds. */
export interface UdpBinding {
  /** A local IPv4 address. Default: all of them. */
  readonly address?: string;
  /** Default: a free one. */
  readonly port?: number;
  /** Whether other programs may bind the same port. Default false. */
  readonly reuseAddr?: boolean;
}

/**
 * Opens an IPv4 socket. It takes numeric addresses only: see `resolveHost`.
 *
 * Send and listen on its raw `.socket`. The promised `send` costs a promise a packet and fails with errors that are
 * long past, and `recv` loses what arrives between two calls.
 */
export async function openUdpSocket({
  address,
  port = 0,
  reuseAddr = false,
}: UdpBinding = {}): Promise<SocketAsPromised> {
  const { DgramAsPromised } = await import('dgram-as-promised');
  const udp = DgramAsPromised.createSocket({ type: 'udp4', reuseAddr, lookup: withoutLookup });
  try {
    await udp.bind({ address, port, exclusive: true });
    return udp;
  } catch (error) {
    await udp.close();
    const what = port === 0 ? 'a UDP socket' : `UDP port ${port}`;
    throw udpError(address ? `open ${what} on ${address}` : `open ${what}`, error);
  }
}

/**
 * Node's own lookup defers every packet by a tick, even to a numeric address. A close within that tick
 * loses the packet and never calls its callback.
 */
const withoutLookup: SocketOptions['lookup'] = (address, _family, found) => found(null, address, 4);
