import { dataLength } from '../../protocols/midi/stream.js';

export const SYSEX = 0xf0;
export const META = 0xff;
const ESCAPE = 0xf7;
const END_OF_TRACK = 0x2f;

/** Steps through the events of a track, making no object for any. Throws if the track is damaged. */
export class TrackReader {
  /** The present event's time, from the start of the track. */
  tick = 0;
  status = 0;
  /** The type of a meta event. */
  kind = 0;
  /** Where the present event's data lies in `bytes`. */
  start = 0;
  end = 0;
  #runningStatus = 0;

  constructor(
    readonly bytes: Uint8Array,
    /** Counted from 1. */
    readonly track: number,
  ) {}

  /** Moves to the next event. False if there is none. */
  next(): boolean {
    if (this.end >= this.bytes.length || (this.status === META && this.kind === END_OF_TRACK)) return false;
    this.tick += this.#readQuantity();
    const status = this.#readByte();
    if (status === META || status === SYSEX || status === ESCAPE) {
      this.status = status;
      if (status === META) this.kind = this.#readByte();
      this.#take(this.#readQuantity());
    } else if (status > SYSEX || (status < 0x80 && this.#runningStatus === 0)) {
      this.#fail('damaged', `has no known event at its byte ${this.end}`);
    } else {
      if (status >= 0x80) this.#runningStatus = status;
      else this.end--;
      this.status = this.#runningStatus;
      this.#take(dataLength(this.status));
    }
    return true;
  }

  #take(count: number): void {
    this.start = this.end;
    this.end += count;
    if (this.end > this.bytes.length) this.#fail('truncated', 'ends in the middle of an event');
  }

  #readByte(): number {
    this.#take(1);
    return this.bytes[this.start];
  }

  #readQuantity(): number {
    for (let value = 0, count = 0; count < 4; count++) {
      const byte = this.#readByte();
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    return this.#fail('damaged', `has a number of over four bytes at its byte ${this.end}`);
  }

  #fail(state: string, cause: string): never {
    throw new Error(`The MIDI file is ${state}: track ${this.track} ${cause}. Copy or export it again.`);
  }
}

/** Gives each reader at each of its events: in time order, and at one tick in the order of the tracks. */
export function* mergeTracks(readers: readonly TrackReader[]): Generator<TrackReader> {
  const order = (a: TrackReader, b: TrackReader): number => a.tick - b.tick || a.track - b.track;
  // A binary heap, with the track that is due first on top. A sorted list is one already.
  const heap = readers.filter((reader) => reader.next()).sort(order);
  while (heap.length > 0) {
    yield heap[0];
    const sinking = heap[0].next() ? heap[0] : heap.pop()!;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && order(heap[child + 1], heap[child]) < 0) child++;
      if (order(sinking, heap[child]) < 0) break;
      heap[at] = heap[child];
    }
    if (heap.length > 0) heap[at] = sinking;
  }
}
