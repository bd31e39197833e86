import type { Socket } from 'node:dgram';
import type { SocketAsPromised } from 'dgram-as-promised';
import { udpError } from './udp-error.js';
import { resolveHost } from './udp-host.js';
import { openSendingSocket, type UdpSource } from './udp-source.js';

/** Packets in the order of sending. Each goes to the IPv4 address at its index, or else to the sender's host. */
export type Batch = [packets: readonly Uint8Array[], addresses?: readonly string[]];

/** A way to UDP receivers. It can be closed at any moment, and opened again. */
export interface UdpSender {
  /** Looks the host up, once for all packets until the next open, and opens the socket. */
  readonly open: () => Promise<void>;
  /** Sends in order. Done when the system has taken all the packets; only then may their bytes change. */
  readonly send: (...batch: Batch) => Promise<void>;
  readonly close: () => Promise<void>;
  /** Closes after some last packets. They are not asked for if the sender is closed or its last send failed. */
  readonly closeAfter: (farewell: () => Batch) => Promise<void>;
}

/** A sender that holds nothing until it is opened. */
export function udpSender(host: string, port: number, source: UdpSource = {}): UdpSender {
  let closes = 0;
  let opening: Promise<SocketAsPromised> | undefined;
  let closing = Promise.resolve();
  let link: Link | undefined;

  async function open(): Promise<void> {
    void close();
    const closesBefore = closes;
    const address = await resolveHost(host);
    if (closes !== closesBefore) return;
    opening = openSendingSocket(address, source);
    const { socket } = await opening;
    if (closes === closesBefore) link = { socket, address, port, hasFailed: false };
  }

  function send(packets: readonly Uint8Array[], addresses?: readonly string[]): Promise<void> {
    if (link) return sendBatch(link, packets, addresses);
    return Promise.reject(new Error(`Cannot send to ${host}:${port}: the socket is closed. Open it first.`));
  }

  function closeAfter(farewell?: () => Batch): Promise<void> {
    closes++;
    // Receivers that miss a farewell time out instead.
    const sent = farewell && link && !link.hasFailed ? sendBatch(link, ...farewell()).catch(() => {}) : undefined;
    // A failed open has closed its own socket and reported its own error.
    if (opening)
      closing = Promise.all([opening, sent])
        .then(([udp]) => udp.close())
        .catch(() => {});
    opening = link = undefined;
    return closing;
  }

  const close = (): Promise<void> => closeAfter();
  return { open, send, close, closeAfter };
}

interface Link {
  readonly socket: Socket;
  readonly address: string;
  readonly port: number;
  hasFailed: boolean;
}

/**
 * Only the last packet has a callback, as each costs a tick. A socket sends in order, so that one speaks for all:
 * they have left by then, and a fault of the route that they share fails it too. A passing fault that hits only an
 * earlier packet goes unreported, like any other loss of a UDP packet.
 */
function sendBatch(link: Link, packets: readonly Uint8Array[], addresses?: readonly string[]): Promise<void> {
  const { socket, address, port } = link;
  return new Promise((resolve, reject) => {
    const last = packets.length - 1;
    if (last < 0) return resolve();
    for (let i = 0; i < last; i++) socket.send(packets[i], port, addresses?.[i] ?? address);
    const lastAddress = addresses?.[last] ?? address;
    socket.send(packets[last], port, lastAddress, (error) => {
      link.hasFailed = Boolean(error);
      if (error) reject(udpError(`send to ${lastAddress}:${port}`, error));
      else resolve();
    });
  });
}
