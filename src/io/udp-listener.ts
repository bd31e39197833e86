import type { Socket } from 'node:dgram';
import { Observable } from 'rxjs';
import { ALL_CARDS, broadcastOf, LOOPBACK, networkCards } from './network-cards.js';
import { udpError } from './udp-error.js';
import { shareUdpSocket, type UdpPacket } from './udp-shared-socket.js';
import { openUdpSocket } from './udp-socket.js';

export type { UdpPacket };

/** Where to listen. */
export interface UdpListenerOptions {
  readonly port: number;
  /** A local IPv4 address, or '0.0.0.0' for all. Without it, only unicast to 127.0.0.1 arrives. */
  readonly interface?: string;
  /** The multicast groups to join on that interface. */
  readonly groups?: readonly string[];
  /** Called once all is open, with a socket from which to send a question. Others share it: leave it open. */
  readonly onListening?: (socket: Socket) => void;
}

/** Linux lets one socket join no more than this. */
const GROUPS_PER_SOCKET = 20;

/** The packets that reach a port. Every subscriber in the process gets each. Fails only if it cannot start. */
export function udpListener(options: UdpListenerOptions): Observable<UdpPacket> {
  const { port, interface: card, groups = [], onListening } = options;
  return new Observable((subscriber) => {
    const listener = (packet: UdpPacket): void => subscriber.next(packet);

    function listen(address: string): Promise<Socket> {
      const { opening, leave } = shareUdpSocket(address, port, listener);
      subscriber.add(leave);
      return opening;
    }

    /** Outside Windows, a socket bound to a card hears only unicast: each other destination needs its own. */
    async function listenOnCard(address: string): Promise<void> {
      const own = networkCards().find((other) => other.address === address);
      const broadcasts = own && address !== LOOPBACK ? [broadcastOf(own), '255.255.255.255'] : [];
      // Not every card or system has these addresses to bind.
      await Promise.allSettled(broadcasts.filter((other) => other !== address).map(listen));
      await Promise.all(groups.map(async (group) => join(await listen(group), group, address)));
    }

    /** On Linux a socket on all cards hears the groups that any socket has joined, so idle ones hold them. */
    async function holdGroups(address: string): Promise<void> {
      for (let first = 0; first < groups.length && !subscriber.closed; first += GROUPS_PER_SOCKET) {
        const { socket } = await openUdpSocket({ address: LOOPBACK });
        subscriber.add(() => void socket.close());
        if (subscriber.closed) return;
        for (const group of groups.slice(first, first + GROUPS_PER_SOCKET)) join(socket, group, address);
      }
    }

    async function start(): Promise<void> {
      const socket = await listen(card ?? LOOPBACK);
      if (card !== undefined && !subscriber.closed) {
        const addresses = card === ALL_CARDS ? networkCards().map(({ address }) => address) : [card];
        for (const address of addresses) {
          if (card !== ALL_CARDS && process.platform !== 'win32') await listenOnCard(address);
          else if (process.platform === 'linux') await holdGroups(address);
          else for (const group of groups) join(socket, group, address);
        }
      }
      if (!subscriber.closed) onListening?.(socket);
    }

    start().catch((error) => subscriber.closed || subscriber.error(error));
  });
}

function join(socket: Socket, group: string, card: string): void {
  try {
    socket.addMembership(group, card);
  } catch (error) {
    const hasJoined = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    if (!hasJoined) throw udpError(`join the multicast group ${group} on ${card}`, error);
  }
}
