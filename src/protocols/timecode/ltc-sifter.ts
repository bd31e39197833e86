import type { PlacedFrame } from './ltc-frames.js';
import { framesToMs, labelToMs, TIMECODE_RATES } from './timecode.js';

/** A frame can confirm another that is up to this many frames away. */
const REACH = 8;
/** Enough for what all the views find within that reach. */
const KEPT = 64;

/**
 * Makes one row of frames from those that several views find. Timecode has no checksum, and a view that ill suits the
 * sound now and then spells a false label. So a frame counts only if it follows the one before, or once a later one
 * follows it. Only a frame that `isPlain`, from the view for square waves, can count on its own.
 */
export function createSifter(onFrame: (frame: PlacedFrame) => void): (frame: PlacedFrame, isPlain: boolean) => void {
  let lastPlain: PlacedFrame | undefined;
  let last: PlacedFrame | undefined;
  const found: PlacedFrame[] = [];
  const isNew = (frame: PlacedFrame): boolean => !last || framesBetween(last, frame) >= 1;

  function pass(frame: PlacedFrame): void {
    last = frame;
    onFrame(frame);
  }

  /** A machine that stands still repeats its frame. One false bit can do that too, so it takes three in a row. */
  function isParkedAt(frame: PlacedFrame): boolean {
    const alike = found.filter(({ label }) => label.every((part, i) => part === frame.label[i]));
    return [1, 2].every((count) => alike.some((other) => framesBetween(other, frame) === count));
  }

  /** If the plain view has just missed a frame that another view read, it does not suit the sound. */
  function suitsSound(plain: PlacedFrame): boolean {
    if (!last || framesBetween(last, plain) > REACH) return true;
    return lastPlain !== undefined && framesBetween(lastPlain, last) < 1;
  }

  return (frame, isPlain) => {
    const isTrusted = isPlain && suitsSound(frame);
    if (isPlain) lastPlain = frame;
    found.push(frame);
    if (found.length > KEPT) found.shift();
    if (!isNew(frame)) return;
    const earlier = found.find((other) => isNew(other) && follows(other, frame));
    if (earlier) pass(earlier);
    if (isTrusted || (last && follows(last, frame)) || isParkedAt(frame)) pass(frame);
  };
}

function framesBetween(earlier: PlacedFrame, later: PlacedFrame): number {
  return Math.round((2 * (later.start - earlier.start)) / (earlier.length + later.length));
}

/** Whether two labels are as many frames apart as their places in the sound are, at any of the frame rates. */
function follows(earlier: PlacedFrame, later: PlacedFrame): boolean {
  const count = framesBetween(earlier, later);
  if (count < 1 || count > REACH || earlier.isDropFrame !== later.isDropFrame) return false;
  return TIMECODE_RATES.some((fps) => {
    const step = (labelToMs(later.label, fps) ?? NaN) - (labelToMs(earlier.label, fps) ?? NaN);
    return Math.round(step / framesToMs(1, fps)) === count;
  });
}
