import { framesToMs, labelToMs, TIMECODE_RATES } from './timecode.js';

interface Reading {
  /** Milliseconds. */
  readonly position: number;
  /** The length of a quarter frame. */
  readonly quarter: number;
}

/** Pieces further apart than this, in milliseconds, have a stop between them. */
const MAX_SILENCE = 100;

/** Turns MIDI timecode messages into positions in milliseconds. */
export class MidiTimecodeReader {
  readonly #nibbles = new Uint8Array(8);
  #piece = -1;
  /** How many pieces have come in order, counted from piece 0. */
  #inOrder = 0;
  /** Where the next piece falls, while that is known. */
  #next?: Reading;
  /** A full frame that has come since the last piece. */
  #located?: Reading;
  #heardAt = -Infinity;
  /** By how much the last label differed from the count of pieces. */
  #doubt = 0;

  /** The position in a full-frame message; undefined for any other system-exclusive data. */
  fullFrame(data: ArrayLike<number>): number | undefined {
    if (data.length !== 8 || data[0] !== 0x7f || data[2] !== 1 || data[3] !== 1) return undefined;
    const reading = read(data[4], data[5], data[6], data[7]);
    this.#located = reading ?? this.#located;
    return reading?.position;
  }

  /** The position at which this piece falls, if it is known. */
  quarterFrame(piece: number, value: number, time: number): number | undefined {
    const follows = piece === (this.#piece + 1) % 8;
    const located = this.#located;
    if (located && !(follows && this.#runsThrough(located, time))) {
      this.#next = piece % 4 === 0 ? located : undefined;
      this.#inOrder = 0;
      this.#doubt = 0;
    } else if (!follows) {
      this.#next = undefined;
      this.#doubt = 0;
    }
    this.#inOrder = piece === 0 ? 1 : piece === this.#inOrder ? piece + 1 : 0;
    this.#piece = piece;
    this.#located = undefined;
    this.#heardAt = time;
    this.#nibbles[piece] = value & 0x0f;
    const now = this.#inOrder === 8 ? this.#settle(this.#next) : this.#next;
    this.#next = now && { ...now, position: now.position + now.quarter };
    return now?.position;
  }

  /** Whether a full frame only named one of the two frames that the pieces are passing. Their count is the finer. */
  #runsThrough({ position, quarter }: Reading, time: number): boolean {
    const quartersPast = Math.round(((this.#next?.position ?? NaN) - position) / quarter);
    return quartersPast >= 0 && quartersPast <= 8 && time - this.#heardAt <= MAX_SILENCE;
  }

  /** Pieces taken from both sides of a minute's end or a jump spell a false label, so a surprise must come twice. */
  #settle(counted: Reading | undefined): Reading | undefined {
    const byte = (low: number): number => this.#nibbles[low] | (this.#nibbles[low + 1] << 4);
    const label = read(byte(6), byte(4), byte(2), byte(0));
    if (!label) return counted;
    const named = { ...label, position: label.position + 7 * label.quarter };
    const surprise = counted ? named.position - counted.position : 0;
    const isTrusted = Math.abs(surprise) < 1 || Math.abs(surprise - this.#doubt) < 2 * label.quarter;
    this.#doubt = isTrusted ? 0 : surprise;
    return isTrusted ? named : counted;
  }
}

function read(rateAndHours: number, minutes: number, seconds: number, frames: number): Reading | undefined {
  const fps = TIMECODE_RATES[(rateAndHours >> 5) & 3];
  const position = labelToMs([rateAndHours & 0x1f, minutes & 0x3f, seconds & 0x3f, frames & 0x1f], fps);
  return position === undefined ? undefined : { position, quarter: framesToMs(0.25, fps) };
}
