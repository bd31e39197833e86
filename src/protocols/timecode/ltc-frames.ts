import { labelToMs, type TimecodeLabel } from './timecode.js';

/** A frame of linear timecode, at its place in the sound. */
export interface PlacedFrame {
  readonly label: TimecodeLabel;
  readonly isDropFrame: boolean;
  /** In samples. */
  readonly start: number;
  readonly length: number;
  /** Whether all its bits fit one speed. */
  readonly isSteady: boolean;
}

/** A frame is read before its last bit, whose end is not marked if the sound stops there. */
const BITS = 79;
/** The sync word, without that last bit, and the gaps between edges that it makes: a 0 is one, and a 1 is two. */
const SYNC = [0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0];
const SYNC_GAPS = 27;
const SYNC_AT = BITS - SYNC.length;
/** How far from its length a bit may be, as a fraction. */
const TOLERANCE = 0.3;
/** On tape that speeds up or slows down, this fraction of each bit's error goes into the length of the next. */
const PULL = 0.1;
/** More than a frame can have. */
const KEPT_EDGES = 256;

/** Takes the place of each edge, and gives the frame that ends there, if any. The sync word sets each frame's speed. */
export function createFrameFinder(): (at: number) => PlacedFrame | undefined {
  const edges = new Float64Array(KEPT_EDGES).fill(-Infinity);
  const bits = new Uint8Array(BITS);
  let newest = 0;
  const edgeAt = (back: number): number => edges[(newest - back + KEPT_EDGES) % KEPT_EDGES];

  /** Reads bits backwards from the newest edge, and gives the place where they begin, if they make a frame. */
  function readBits(pull: number): number | undefined {
    let length = (edgeAt(0) - edgeAt(SYNC_GAPS)) / SYNC.length;
    let back = 0;
    let end = edgeAt(0);
    for (let bit = BITS - 1; bit >= 0; bit--) {
      const start = end - length;
      bits[bit] = Math.abs(edgeAt(back + 2) - start) < Math.abs(edgeAt(back + 1) - start) ? 1 : 0;
      back += 1 + bits[bit];
      const error = edgeAt(back) - start;
      const fits = Math.abs(error) < TOLERANCE * length;
      if (!fits || (bit >= SYNC_AT && bits[bit] !== SYNC[bit - SYNC_AT])) return undefined;
      // Noise moves single edges, so each corrects the grid by only a part.
      end = start + error / 3;
      length -= pull * error;
    }
    return end;
  }

  const field = (at: number, size: number): number =>
    bits.subarray(at, at + size).reduceRight((sum, bit) => sum * 2 + bit, 0);
  const decimal = (at: number, tens: number): number =>
    field(at, 4) > 9 ? Infinity : field(at, 4) + 10 * field(at + 8, tens);

  return (at) => {
    newest = (newest + 1) % KEPT_EDGES;
    edges[newest] = at;
    // A steady speed is tried first, as that stands more noise.
    const steadyStart = readBits(0);
    const start = steadyStart ?? readBits(PULL);
    if (start === undefined) return undefined;
    const label = [decimal(48, 2), decimal(32, 3), decimal(16, 3), decimal(0, 2)] as const;
    if (labelToMs(label, 30) === undefined) return undefined;
    const length = ((at - start) * (BITS + 1)) / BITS;
    return { label, isDropFrame: bits[10] === 1, start, length, isSteady: steadyStart !== undefined };
  };
}
