import type { Socket } from 'node:dgram';
import type { SocketAsPromised } from 'dgram-as-promised';
import { udpError } from './udp-error.js';
import { resolveHost } from './udp-host.js';
import { openUdpSocket } from './udp-socket.js';

/** A way to one UDP receiver. It can be closed at any moment, and opened again. */
export interface UdpSender {
  /** Looks the host up, once for all packets until the next open, and opens the socket. */
  readonly open: () => Promise<void>;
  /** Sends in order. Done when the system has taken all the packets; only then may their bytes change. */
  readonly send: (packets: readonly Uint8Array[]) => Promise<void>;
  readonly close: () => Promise<void>;
}

/** A sender that holds nothing until it is opened. */
export function udpSender(host: string, port: number): UdpSender {
  let closes = 0;
  let opening: Promise<SocketAsPromised> | undefined;
  let closing = Promise.resolve();
  let link: Link | undefined;

  async function open(): Promise<void> {
    void close();
    const closesBefore = closes;
    const address = await resolveHost(host);
    if (closes !== closesBefore) return;
    opening = openUdpSocket();
    const { socket } = await opening;
    if (closes === closesBefore) link = { socket, address, port };
  }

  function send(packets: readonly Uint8Array[]): Promise<void> {
    if (link) return sendBatch(link, packets);
    return Promise.reject(new Error(`Cannot send to ${host}:${port}: the socket is closed. Open it first.`));
  }

  function close(): Promise<void> {
    closes++;
    // A failed open has closed its own socket and reported its own error.
    if (opening) closing = opening.then((udp) => udp.close()).catch(() => {});
    opening = link = undefined;
    return closing;
  }

  return { open, send, close };
}

interface Link {
  readonly socket: Socket;
  readonly address: string;
  readonly port: number;
}

/**
 * Only the last packet has a callback, as each costs a tick. A socket sends in order, so that one speaks for all:
 * they have left by then, and a fault of the route that they share fails it too. A passing fault that hits only an
 * earlier packet goes unreported, like any other loss of a UDP packet.
 */
function sendBatch({ socket, address, port }: Link, packets: readonly Uint8Array[]): Promise<void> {
  return new Promise((resolve, reject) => {
    const last = packets.length - 1;
    if (last < 0) return resolve();
    for (let i = 0; i < last; i++) socket.send(packets[i], port, address);
    socket.send(packets[last], port, address, (error) => {
      if (error) reject(udpError(`send to ${address}:${port}`, error));
      else resolve();
    });
  });
}
