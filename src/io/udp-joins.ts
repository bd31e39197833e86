import type { Socket } from 'node:dgram';
import type { Subscription } from 'rxjs';
import { ALL_CARDS, broadcastOf, LIMITED_BROADCAST, LOOPBACK, type NetworkCard } from './network-cards.js';
import { udpError } from './udp-error.js';
import { shareUdpSocket, type UdpPacket } from './udp-shared-socket.js';
import { openUdpSocket } from './udp-socket.js';

/** Who listens, and where. */
export interface Listening {
  /** A local IPv4 address, or '0.0.0.0' for all. */
  readonly card: string;
  readonly port: number;
  readonly listener: (packet: UdpPacket) => void;
  /** How many universes may arrive in one burst. */
  readonly count?: number;
}

/** One step towards hearing more than unicast on a card. It leaves any socket that it opens with `held`. */
export type Join = (held: Subscription) => Promise<unknown> | void;

/** Linux lets one socket join no more than this. */
const GROUPS_PER_SOCKET = 20;

/** What it takes to hear a card's broadcasts. */
export function broadcastJoins(listening: Listening, card: NetworkCard): Join[] {
  if (!hearsOnlyUnicast(listening) || card.address.startsWith('127.')) return [];
  const addresses = [broadcastOf(card), LIMITED_BROADCAST].filter((address) => address !== card.address);
  // Not every card or system has these addresses to bind.
  return addresses.map((address) => (held) => listen(listening, address, held).catch(() => held.unsubscribe()));
}

/** What it takes to hear multicast groups on the card with this address. `socket` is the listener's first. */
export function groupJoins(listening: Listening, card: string, groups: readonly string[], socket: Socket): Join[] {
  if (hearsOnlyUnicast(listening)) {
    return groups.map(
      (group) => async (held) => join(await listen({ ...listening, count: 1 }, group, held), group, card),
    );
  }
  if (process.platform !== 'linux') return groups.map((group) => () => join(socket, group, card));

  // On Linux a socket on all cards hears the groups that any socket has joined, so idle ones hold them.
  return Array.from({ length: Math.ceil(groups.length / GROUPS_PER_SOCKET) }, (_, i) => async (held) => {
    const idle = (await openUdpSocket({ address: LOOPBACK })).socket;
    held.add(() => void idle.close());
    if (held.closed) return;
    for (const group of groups.slice(i * GROUPS_PER_SOCKET, (i + 1) * GROUPS_PER_SOCKET)) join(idle, group, card);
  });
}

/** Outside Windows, a socket bound to a card hears only unicast: each other destination needs its own. */
function hearsOnlyUnicast({ card }: Listening): boolean {
  return card !== ALL_CARDS && process.platform !== 'win32';
}

function listen({ port, listener, count }: Listening, address: string, held: Subscription): Promise<Socket> {
  const { opening, leave } = shareUdpSocket(address, port, listener, count);
  held.add(leave);
  return opening;
}

function join(socket: Socket, group: string, card: string): void {
  try {
    socket.addMembership(group, card);
  } catch (error) {
    // Inputs share sockets, so another may have joined already. Each system has its own word for that.
    const repeated = process.platform === 'win32' ? ['EADDRINUSE', 'EADDRNOTAVAIL', 'EINVAL'] : ['EADDRINUSE'];
    if (repeated.includes((error as NodeJS.ErrnoException).code ?? '')) return;
    throw udpError(`join a multicast group on ${card}`, error);
  }
}
