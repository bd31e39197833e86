import type { Socket } from 'node:dgram';
import { loadSendmmsg, type Sendmmsg } from './sendmmsg.js';

/** With fewer packets in a send, the gain is not worth the loading of a native package. */
const LEAST_PACKETS = 64;

/** Sends the packets from `start` up to `end`, one by one. Done when the system has taken them. */
export type SendPlainly = (start: number, end: number) => Promise<void>;

/** Hands one socket's packets to Linux many at a time. Whatever the system does not take that way goes plainly. */
export class UdpBatcher {
  readonly #socket: Socket;
  readonly #port: number;
  readonly #descriptor: () => number | undefined;
  #hasAsked = false;
  #system?: Sendmmsg;
  #segments = false;

  constructor(socket: Socket, port: number) {
    this.#socket = socket;
    this.#port = port;
    this.#descriptor = descriptorReader(socket);
  }

  /** Whether to `send` so many packets. The first large send starts the loading, and no frame waits for that. */
  suits(count: number): boolean {
    if (count < LEAST_PACKETS) return false;
    if (!this.#hasAsked) void this.#load();
    return this.#system !== undefined;
  }

  async send(
    packets: readonly Uint8Array[],
    addressOf: (index: number) => string,
    plainly: SendPlainly,
  ): Promise<void> {
    for (let next = 0; next < packets.length;) {
      const system = this.#system;
      const fd = this.#descriptor();
      // A batch would overtake packets that wait in Node's own queue.
      if (!system || fd === undefined || this.#socket.getSendQueueCount() > 0) return plainly(next, packets.length);
      system.list.fill(packets, next, addressOf, this.#port, this.#segments);
      const result = system.send(fd);
      if (typeof result === 'number') next += result;
      // Node waits for room in the socket before it sends this one, and then there is room for more.
      else if (result === 'full') await plainly(next, ++next);
      else return plainly(next, packets.length).then(() => this.#stepDown());
    }
  }

  async #load(): Promise<void> {
    this.#hasAsked = true;
    this.#system = await loadSendmmsg();
    const fd = this.#descriptor();
    this.#segments = fd !== undefined && this.#system?.canSegment(fd) === true;
  }

  /** Plain sends went where a batch did not, so the network is there, and this way of sending is at fault. */
  #stepDown(): void {
    if (this.#segments) this.#segments = false;
    else this.#system = undefined;
  }
}

/** Node keeps it in a private field. It is read anew for each call: after a close, the number may be another file's. */
function descriptorReader(socket: Socket): () => number | undefined {
  const key = Object.getOwnPropertySymbols(socket).find(({ description }) => description === 'state symbol');
  const state = key && (Reflect.get(socket, key) as { handle?: { fd?: number } | null } | undefined);
  return () => {
    const fd = state?.handle?.fd ?? -1;
    return fd >= 0 ? fd : undefined;
  };
}
