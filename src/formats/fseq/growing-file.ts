import { Fingerprint } from './fingerprint.js';
import { formatHeader, headerLength, MAX_CHANNELS } from './header.js';

/** About how many bytes are moved at a time. */
const CHUNK = 2 ** 20;

export interface Rewritable {
  readonly read: (offset: number, length: number) => Uint8Array;
  readonly write: (offset: number, bytes: Uint8Array) => void;
  readonly truncate: (size: number) => void;
}

/**
 * A sequence that is written before its size is known. Its header is kept true, so it plays even if the program dies.
 * All frames have one width, so a wider one makes those before it move. The width then at least doubles, which keeps
 * that rare, and `trim` gives back what was not needed.
 */
export class GrowingFile {
  readonly #file: Rewritable;
  readonly #shape: { channels: number; frames: number; step: number };
  readonly #tags: Uint8Array;
  /** Where the frames begin. */
  readonly #offset: number;
  /** The file's identifier. xLights skips an upload if the player has a file with the same identifier and shape. */
  readonly #fingerprint = new Fingerprint();

  constructor(file: Rewritable, step: number, tags: Uint8Array) {
    this.#file = file;
    this.#shape = { channels: 0, frames: 0, step };
    this.#tags = tags;
    this.#offset = headerLength(tags);
    this.#fingerprint.add(Uint8Array.of(step, ...tags));
  }

  get frames(): number {
    return this.#shape.frames;
  }

  append(frame: Uint8Array): void {
    const shape = this.#shape;
    if (frame.length > shape.channels) this.#resize(Math.max(frame.length, Math.min(2 * shape.channels, MAX_CHANNELS)));
    this.#file.write(this.#offset + shape.frames * shape.channels, resized(frame, 1, frame.length, shape.channels));
    shape.frames++;
    this.#fingerprint.add(frame);
    this.#writeHeader();
  }

  trim(channels: number): void {
    if (channels < this.#shape.channels) this.#resize(channels);
  }

  #resize(to: number): void {
    const { channels: from, frames } = this.#shape;
    const size = this.#offset + frames * to;
    // The room is claimed first, so that a full disk leaves the frames as they were.
    for (let at = this.#offset + frames * from; at < size; at += CHUNK)
      this.#file.write(at, new Uint8Array(Math.min(CHUNK, size - at)));

    const batch = Math.ceil(CHUNK / Math.max(from, to));
    const starts = Array.from({ length: Math.ceil(frames / batch) }, (_, i) => i * batch);
    // In this order, no frame is overwritten before it has moved.
    for (const start of to > from ? starts.reverse() : starts) {
      const count = Math.min(batch, frames - start);
      const old = this.#file.read(this.#offset + start * from, count * from);
      this.#file.write(this.#offset + start * to, resized(old, count, from, to));
    }
    this.#shape.channels = to;
    this.#writeHeader();
    this.#file.truncate(size);
  }

  #writeHeader(): void {
    this.#file.write(0, formatHeader(this.#shape, this.#fingerprint.value, this.#tags));
  }
}

/** Some frames, each cut or padded with zeros from one width to another. */
function resized(frames: Uint8Array, count: number, from: number, to: number): Uint8Array {
  if (from === to) return frames;
  const bytes = new Uint8Array(count * to);
  for (let i = 0; i < count; i++) bytes.set(frames.subarray(i * from, i * from + Math.min(from, to)), i * to);
  return bytes;
}
