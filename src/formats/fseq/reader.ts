import { printable, toError, warn } from '../../core/check.js';
import { MAX_UNIVERSE, slotOf, type Slot } from '../../core/levels/address.js';
import { nothingToPlay, type OnChange, type RecordingReader } from '../recording/recording.js';
import { MAX_HEADER, parseHeader, type Header, type Universes } from './header.js';
import { storedFrames, type Packed, type StoredFrames } from './stored-frames.js';

/** A part of a stored frame that lies in one universe. */
interface Piece {
  readonly first: Slot;
  readonly offset: number;
  readonly length: number;
}

/** Reads an FSEQ sequence. Frame `n` lasts from `n` steps until the next. */
export class FseqReader implements RecordingReader {
  readonly runs = new Map<Slot, Uint8Array>();
  readonly #name: string;
  readonly #step: number;
  readonly #frames: StoredFrames;
  readonly #pieces: readonly Piece[];
  /** The frame that is due next. */
  #next = 0;
  #position = 0;

  constructor(file: Packed, name: string, universes: Universes) {
    this.#name = `'${printable(name)}'`;
    const header = this.#naming(() => parseHeader(file.read(0, MAX_HEADER)));
    this.#step = header.step;
    this.#frames = this.#naming(() => storedFrames(file, header));
    this.#pieces = this.#naming(() => piecesOf(header, universes));

    const { count } = this.#frames;
    if (header.frames === 0 || header.channels === 0)
      throw nothingToPlay(this.#name, 'it has no levels. Record or export it again');
    if (count === 0) throw nothingToPlay(this.#name, 'it is cut short. Copy or export it again');
    if (this.#pieces.length === 0)
      throw nothingToPlay(this.#name, `it has no channels from universe ${universes.first} on. Name a lower one`);
    if (count < header.frames) warn(`${this.#name} is cut short: ${count} of its ${header.frames} frames will play.`);
  }

  get share(): number {
    return Math.min(Math.max(this.#position / (this.#frames.count * this.#step), 0), 1);
  }

  get end(): number | undefined {
    const length = this.#frames.count * this.#step;
    return this.#position >= length ? length : undefined;
  }

  seek(position: number): void {
    if (position < 0) this.runs.clear();
    this.#next = Math.max(0, Math.min(Math.floor(position / this.#step), this.#frames.count - 1));
    this.playTo(position);
  }

  playTo(position: number, onChange?: OnChange): void {
    this.#position = position;
    for (; this.#next < this.#frames.count && this.#next * this.#step <= position; this.#next++) {
      const frame = this.#naming(() => this.#frames.at(this.#next));
      for (const { first, offset, length } of this.#pieces) {
        if (isAt(frame, offset, this.runs.get(first))) continue;
        // A copy, or a frame that someone keeps would keep its whole block in memory.
        const levels = new Uint8Array(frame.subarray(offset, offset + length));
        onChange?.(first, levels, this.#next * this.#step);
        this.runs.set(first, levels);
      }
    }
  }

  #naming<T>(work: () => T): T {
    try {
      return work();
    } catch (cause) {
      throw new SyntaxError(`Cannot play ${this.#name}: ${toError(cause).message}`, { cause });
    }
  }
}

/** Cuts the ranges where universes end, and leaves out the universes before the first. */
function piecesOf({ ranges }: Header, { channelsPerUniverse, first }: Universes): Piece[] {
  const pieces: Piece[] = [];
  let offset = 0;
  for (const range of ranges) {
    for (let channel = range.start, end = channel + range.length; channel < end;) {
      const [universe, within] = [Math.floor(channel / channelsPerUniverse) + 2 - first, channel % channelsPerUniverse];
      if (universe > MAX_UNIVERSE)
        throw new RangeError(
          `channel ${channel + 1} is past universe ${MAX_UNIVERSE}. Use more channels per universe.`,
        );
      const length = Math.min(channelsPerUniverse - within, end - channel);
      if (universe >= 1) pieces.push({ first: slotOf(universe, within + 1), offset, length });
      channel += length;
      offset += length;
    }
  }
  return pieces;
}

function isAt(frame: Uint8Array, offset: number, levels: Uint8Array | undefined): boolean {
  if (!levels) return false;
  for (let i = 0; i < levels.length; i++) if (levels[i] !== frame[offset + i]) return false;
  return true;
}
