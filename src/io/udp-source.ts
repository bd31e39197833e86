import type { SocketAsPromised } from 'dgram-as-promised';
import { isInSubnet, networkCards } from './network-cards.js';
import { udpError } from './udp-error.js';
import { onlyCardFor } from './udp-only-card.js';
import { openUdpSocket } from './udp-socket.js';

/** How packets leave this machine. */
export interface UdpSource {
  /** The IPv4 address of the network card. Default: the system chooses, or else the only one. */
  readonly interface?: string;
  /** Whether the target may be a broadcast address. Default false. */
  readonly broadcast?: boolean;
  /** The port to send from, wherever that takes no packet from another program. Otherwise, a free one. */
  readonly preferredPort?: number;
}

/**
 * A multicast group reserved for documentation, so nothing is ever sent to it. On Linux, a socket bound to it hears
 * nothing, yet sends from the address of the outgoing card. Any other socket on a shared port takes unicast packets
 * from its neighbours; even a connected one takes those of its own target, such as a node's replies and inputs.
 */
const DEAF_ADDRESS = '233.252.0.1';
/** The system's default of 1 would stop at a router that has been set up to pass multicast on. */
const MULTICAST_HOPS = 64;

/**
 * Opens a socket that only sends, to the IPv4 address `target` or to others like it.
 * @internal
 */
export async function openSendingSocket(target: string, asked: UdpSource): Promise<SocketAsPromised> {
  const source = { ...asked, interface: asked.interface ?? (await onlyCardFor(target)) };
  const udp = (await openOnPreferredPort(target, source)) ?? (await openUdpSocket({ address: source.interface }));
  try {
    if (source.broadcast) udp.socket.setBroadcast(true);
    if (source.interface) udp.socket.setMulticastInterface(source.interface);
    udp.socket.setMulticastTTL(MULTICAST_HOPS);
    return udp;
  } catch (error) {
    await udp.close();
    throw udpError('set up a UDP socket', error);
  }
}

async function openOnPreferredPort(target: string, source: UdpSource): Promise<SocketAsPromised | undefined> {
  if (!source.preferredPort || process.platform !== 'linux') return undefined;
  try {
    const cards = networkCards();
    // A receiver on this machine may yet start, and want the port to itself.
    if (target.startsWith('127.') || cards.some(({ address }) => address === target)) return undefined;
    // A deaf socket cannot choose its card, so the chosen one must be the only one that the system could choose.
    const leading = cards.filter((card) => isInSubnet(card, target)).map(({ address }) => address);
    if (source.interface && (leading.length !== 1 || leading[0] !== source.interface)) return undefined;
    return await openUdpSocket({ address: DEAF_ADDRESS, port: source.preferredPort, reuseAddr: true });
  } catch {
    // Another program has the port to itself, or the system does not tell its cards.
    return undefined;
  }
}
