import type { Socket } from 'node:dgram';
import type { Batcher } from './udp-batcher.js';
import { ANY_CARD_EXPLANATIONS, udpError } from './udp-error.js';
import { suitsAnyCard } from './udp-host.js';
import { waitUntil } from './wait.js';

/** Packets in the order of sending. Each goes to the IPv4 address at its index, or else to the sender's host. */
export type Batch = [packets: readonly Uint8Array[], addresses?: readonly string[]];

/** One opening of a sender. */
export interface Link {
  readonly socket: Socket;
  readonly batcher: Batcher;
  readonly target: { readonly address: string };
  readonly port: number;
  /** The least milliseconds between two packets. */
  readonly gap: number;
  /** When the gap after the last packet ends. */
  freeAt: number;
  hasFailed: boolean;
}

/** Done when the system has taken all the packets. */
export function sendBatch(link: Link, ...[packets, addresses]: Batch): Promise<void> {
  if (link.gap > 0) return sendApart(link, packets, addresses);
  if (!link.batcher.suits(packets.length)) return sendPlainly(link, packets, addresses);
  const { address } = link.target;
  link.hasFailed = false;
  return link.batcher.send(
    packets,
    (index) => addresses?.[index] ?? address,
    (start, end) => sendPlainly(link, packets.slice(start, end), addresses?.slice(start, end)),
  );
}

async function sendApart(link: Link, ...[packets, addresses]: Batch): Promise<void> {
  for (const [index, packet] of packets.entries()) {
    await waitUntil(link.freeAt);
    await sendPlainly(link, [packet], addresses?.slice(index, index + 1));
    link.freeAt = performance.now() + link.gap;
  }
}

/**
 * Only the last packet has a callback, as each costs a tick. A socket sends in order, so that one speaks for all:
 * they have left by then, and a fault of the route that they share fails it too. A passing fault that hits only an
 * earlier packet goes unreported, like any other loss of a UDP packet.
 */
function sendPlainly(link: Link, packets: readonly Uint8Array[], addresses?: readonly string[]): Promise<void> {
  const { socket, port } = link;
  const { address } = link.target;
  return new Promise((resolve, reject) => {
    const last = packets.length - 1;
    if (last < 0) return resolve();
    for (let i = 0; i < last; i++) socket.send(packets[i], port, addresses?.[i] ?? address);
    const lastAddress = addresses?.[last] ?? address;
    socket.send(packets[last], port, lastAddress, (error) => {
      link.hasFailed = Boolean(error);
      if (!error) return resolve();
      const explanations = suitsAnyCard(lastAddress) ? ANY_CARD_EXPLANATIONS : undefined;
      reject(udpError(`send to ${lastAddress}:${port}`, error, explanations));
    });
  });
}
