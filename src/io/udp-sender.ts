import type { SocketAsPromised } from 'dgram-as-promised';
import { printable } from '../core/check.js';
import { sendBatch, type Batch, type Link } from './udp-batch.js';
import { UdpBatcher } from './udp-batcher.js';
import { openSendingSocket, type UdpSource } from './udp-source.js';
import { UdpTarget } from './udp-target.js';

export type { Batch };

/** How a sender sends. */
export interface UdpSending extends UdpSource {
  /** The least milliseconds between two packets. Default 0. */
  readonly packetGap?: number;
}

/** A way to UDP receivers. It can be closed at any moment, and opened again. */
export interface UdpSender {
  readonly target: UdpTarget;
  readonly isOpen: () => boolean;
  /** The port that packets leave from, or last left from. */
  readonly localPort: () => number | undefined;
  /** Finds the host and opens the socket. From then on the host is followed if it moves. */
  readonly open: () => Promise<void>;
  /** Sends in order. Done when the system has taken all the packets; only then may their bytes change. */
  readonly send: (...batch: Batch) => Promise<void>;
  readonly close: () => Promise<void>;
  /** Closes after some last packets. They are not asked for if the sender is closed or its last send failed. */
  readonly closeAfter: (farewell?: () => Batch) => Promise<void>;
}

/** A sender that holds nothing until it is opened. */
export function udpSender(host: string, port: number, sending: UdpSending = {}): UdpSender {
  const target = new UdpTarget(host, sending.broadcast ?? false);
  let closes = 0;
  let opening: Promise<SocketAsPromised> | undefined;
  let closing = Promise.resolve();
  let link: Link | undefined;
  let localPort: number | undefined;

  async function open(): Promise<void> {
    void close();
    const closesBefore = closes;
    await target.find();
    if (closes !== closesBefore) return;
    opening = openSendingSocket(target.address, sending);
    const { socket } = await opening;
    if (closes !== closesBefore) return;
    const batcher = new UdpBatcher(socket, port);
    link = { socket, batcher, target, port, gap: sending.packetGap ?? 0, freeAt: -Infinity, hasFailed: false };
    localPort = socket.address().port;
    target.follow();
  }

  function send(packets: readonly Uint8Array[], addresses?: readonly string[]): Promise<void> {
    if (link) return sendBatch(link, packets, addresses);
    return Promise.reject(new Error(`Cannot send to ${printable(host)}:${port}: the socket is closed. Open it first.`));
  }

  function closeAfter(farewell?: () => Batch): Promise<void> {
    closes++;
    target.stop();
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
  return { target, isOpen: () => link !== undefined, localPort: () => localPort, open, send, close, closeAfter };
}
