import { createEdgeFinder } from './ltc-edges.js';
import { labelToMs, type TimecodeLabel } from './timecode.js';

/** A frame of linear timecode. */
export interface LtcReading {
  readonly label: TimecodeLabel;
  readonly isDropFrame: boolean;
  /** How many samples ago the frame began. */
  readonly age: number;
}

/** A frame is read before its last bit, whose end is not marked if the sound stops there. */
const BITS = 79;
/** The sync word, without that last bit, and the gaps between edges that it makes: a 0 is one, and a 1 is two. */
const SYNC = [0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0];
const SYNC_GAPS = 27;
/** How far from its length a bit may be, as a share. */
const TOLERANCE = 0.3;
/** More than a frame can have. */
const KEPT_EDGES = 256;

/** Takes sound a sample at a time, and calls back at the end of each frame. The sync word sets each frame's speed. */
export function createLtcReader(sampleRate: number, onFrame: (frame: LtcReading) => void): (sample: number) => void {
  const edges = new Float64Array(KEPT_EDGES).fill(-Infinity);
  const bits = new Uint8Array(BITS);
  let [newest, count] = [0, 0];
  const edgeAt = (back: number): number => edges[(newest - back + KEPT_EDGES) % KEPT_EDGES];

  /** Reads bits backwards from the newest edge, and gives the place where they begin, if they make a frame. */
  function readBits(): number | undefined {
    const length = (edgeAt(0) - edgeAt(SYNC_GAPS)) / SYNC.length;
    let [back, end] = [0, edgeAt(0)];
    for (let bit = BITS - 1; bit >= 0; bit--) {
      const start = end - length;
      bits[bit] = Math.abs(edgeAt(back + 2) - start) < Math.abs(edgeAt(back + 1) - start) ? 1 : 0;
      back += 1 + bits[bit];
      const error = edgeAt(back) - start;
      if (!(Math.abs(error) < TOLERANCE * length) || (bit >= 64 && bits[bit] !== SYNC[bit - 64])) return undefined;
      // Noise moves single edges, so each corrects the grid by only a part.
      end = start + error / 3;
    }
    return end;
  }

  const field = (at: number, size: number): number =>
    bits.subarray(at, at + size).reduceRight((sum, bit) => sum * 2 + bit, 0);
  const decimal = (at: number, tens: number): number =>
    field(at, 4) > 9 ? Infinity : field(at, 4) + 10 * field(at + 8, tens);

  const findEdges = createEdgeFinder(sampleRate, (at) => {
    edges[(newest = (newest + 1) % KEPT_EDGES)] = at;
    const start = readBits();
    if (start === undefined) return;
    const label = [decimal(48, 2), decimal(32, 3), decimal(16, 3), decimal(0, 2)] as const;
    if (labelToMs(label, 30) !== undefined) onFrame({ label, isDropFrame: bits[10] === 1, age: count - start });
  });

  return (sample) => {
    findEdges(sample);
    count++;
  };
}
