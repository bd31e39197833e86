export const SOL_UDP = 17;
export const UDP_SEGMENT = 103;
const AF_INET = 2;

/** The most packets that every version of Linux will cut one message into, and the most bytes in a UDP message. */
const MAX_PACKETS = 64;
const MAX_BYTES = 65_507;

/** Byte offsets in a `struct mmsghdr` of 64-bit Linux. */
const HEADER = { name: 0, nameLength: 8, vector: 16, vectorCount: 24, control: 32, controlLength: 40, size: 64 };
/** What a header points to: a `sockaddr_in`, an `iovec`, and a `cmsghdr` with the length of the packets to cut. */
const NAME = { family: 0, port: 2, address: 4, size: 16 };
const VECTOR = { base: 0, length: 8, size: 16 };
const CONTROL = { length: 0, level: 8, type: 12, segment: 16, end: 18, size: 24 };

/** The memory holds all headers, then all names, and so on. The packets come last, end to end. */
const NAMES = MAX_PACKETS * HEADER.size;
const VECTORS = NAMES + MAX_PACKETS * NAME.size;
const CONTROLS = VECTORS + MAX_PACKETS * VECTOR.size;
const PACKETS = CONTROLS + MAX_PACKETS * CONTROL.size;

/** Packets, laid out in memory as the messages that `sendmmsg` reads. */
export class MessageList {
  /** Where the first header is. */
  readonly pointer: bigint;
  readonly #bytes = new Uint8Array(PACKETS + MAX_BYTES);
  readonly #view = new DataView(this.#bytes.buffer);
  /** For each message, the number of packets in it and in those before it. */
  readonly #totals = new Uint8Array(MAX_PACKETS);
  #count = 0;

  constructor(pointerTo: (memory: Uint8Array) => bigint) {
    this.pointer = pointerTo(this.#bytes);
    const view = this.#view;
    for (let message = 0; message < MAX_PACKETS; message++) {
      const [header, name] = [message * HEADER.size, NAMES + message * NAME.size];
      const control = CONTROLS + message * CONTROL.size;
      this.#point(header + HEADER.name, name);
      view.setUint32(header + HEADER.nameLength, NAME.size, true);
      this.#point(header + HEADER.vector, VECTORS + message * VECTOR.size);
      view.setUint32(header + HEADER.vectorCount, 1, true);
      this.#point(header + HEADER.control, control);
      view.setUint16(name + NAME.family, AF_INET, true);
      view.setUint32(control + CONTROL.length, CONTROL.end, true);
      view.setInt32(control + CONTROL.level, SOL_UDP, true);
      view.setInt32(control + CONTROL.type, UDP_SEGMENT, true);
    }
  }

  /** How many messages it holds. */
  get count(): number {
    return this.#count;
  }

  /** How many packets are in the first so many messages. */
  packetsIn(messages: number): number {
    return this.#totals[messages - 1];
  }

  /**
   * Takes as many packets as fit, from the index `first` on. With `segment`, neighbours of one length and address
   * become one message, which passes through the system once and is cut apart at the last moment.
   */
  fill(
    packets: readonly Uint8Array[],
    first: number,
    addressOf: (index: number) => string,
    port: number,
    segment: boolean,
  ): void {
    const last = Math.min(packets.length, first + MAX_PACKETS);
    let index = first;
    let end = PACKETS;
    const fits = (): boolean => index < last && end + packets[index].length <= this.#bytes.length;
    for (this.#count = 0; fits(); this.#totals[this.#count++] = index - first) {
      const start = end;
      const size = packets[index].length;
      const address = addressOf(index);
      do {
        this.#bytes.set(packets[index++], end);
        end += size;
      } while (segment && size > 0 && fits() && packets[index].length === size && addressOf(index) === address);
      this.#describe(start, end - start, size, address, port);
    }
  }

  #describe(start: number, length: number, packetSize: number, address: string, port: number): void {
    const view = this.#view;
    const message = this.#count;
    view.setUint16(NAMES + message * NAME.size + NAME.port, port);
    view.setUint32(NAMES + message * NAME.size + NAME.address, numberOf(address));
    this.#point(VECTORS + message * VECTOR.size + VECTOR.base, start);
    view.setUint32(VECTORS + message * VECTOR.size + VECTOR.length, length, true);
    view.setUint16(CONTROLS + message * CONTROL.size + CONTROL.segment, packetSize, true);
    view.setUint32(message * HEADER.size + HEADER.controlLength, length > packetSize ? CONTROL.size : 0, true);
  }

  #point(at: number, to: number): void {
    this.#view.setBigUint64(at, this.pointer + BigInt(to), true);
  }
}

/** An IPv4 address as 32 bits. It runs for every multicast packet, so it builds no arrays. */
function numberOf(address: string): number {
  let [whole, part] = [0, 0];
  for (let i = 0; i < address.length; i++) {
    if (address[i] !== '.') part = part * 10 + address.charCodeAt(i) - 48;
    else {
      whole = (whole + part) * 256;
      part = 0;
    }
  }
  return whole + part;
}
