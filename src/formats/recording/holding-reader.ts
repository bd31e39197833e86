import type { Slot } from '../../core/levels/address.js';
import type { OnChange, RecordingReader } from './recording.js';

/** How many milliseconds it holds for if it has no reader, or one that does not know its length. */
const WAIT = 1000;

/** Reads a recording until its file is written over, and then holds the levels that it had until it would have ended. */
export class HoldingReader implements RecordingReader {
  readonly #reader?: RecordingReader;
  readonly #isOverwritten: () => boolean;
  #position = 0;
  /** Where it ends, once it holds. */
  #holdsUntil?: number;

  /** With no reader, it holds nothing from the start. */
  constructor(reader?: RecordingReader, isOverwritten = (): boolean => true) {
    this.#reader = reader;
    this.#isOverwritten = isOverwritten;
  }

  get runs(): ReadonlyMap<Slot, Uint8Array> {
    return this.#reader?.runs ?? new Map();
  }

  get song(): string | undefined {
    return this.#reader?.song;
  }

  get length(): number | undefined {
    return this.#reader ? this.#reader.length : WAIT;
  }

  get share(): number {
    return this.#reader?.share ?? 0;
  }

  get end(): number | undefined {
    if (this.#holdsUntil === undefined) return this.#reader?.end;
    return this.#position >= this.#holdsUntil ? this.#holdsUntil : undefined;
  }

  seek(position: number): void {
    this.#move(position, (reader) => reader.seek(position));
  }

  playTo(position: number, onChange?: OnChange): void {
    this.#move(position, (reader) => reader.playTo(position, onChange));
  }

  #move(position: number, read: (reader: RecordingReader) => void): void {
    try {
      if (this.#holdsUntil === undefined && !this.#isOverwritten()) read(this.#reader!);
      else this.#holdsUntil ??= this.length ?? this.#position + WAIT;
    } catch (thrown) {
      // The copy may have begun in the middle of this read.
      if (!this.#isOverwritten()) throw thrown;
    }
    this.#position = position;
  }
}
