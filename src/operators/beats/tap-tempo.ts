import { defer, filter, map, scan, type OperatorFunction } from 'rxjs';
import { timebase } from '../../time/timebase.js';

const TAPS = 8;
/** Taps closer than this are a switch bouncing; further apart, a new count. They span 30 to 600 bpm. */
const [MIN_GAP, MAX_GAP] = [100, 2000];
/** A gap this far from the mean is a new tempo, not an unsteady hand. */
const CHANGE = 0.3;

/**
 * Turns taps, of any value, into beats a minute: the mean of the last eight. A pause of 2 s, or a gap that is 30% off,
 * starts a new count.
 *
 * ```text
 * taps, 500 ms apart   x----x----x
 * tapTempo()           -----120--120
 * ```
 *
 * @example beatClock({ bpm: fromEvent(button, 'click').pipe(tapTempo()) })
 */
export function tapTempo(): OperatorFunction<unknown, number> {
  return (taps$) =>
    defer(() => {
      const time = timebase();
      return taps$.pipe(
        scan((taps: number[]) => withTap(taps, time.now()), []),
        filter((taps) => taps.length > 1),
        map((taps) => 60_000 / meanGap(taps)),
      );
    });
}

function withTap(taps: number[], now: number): number[] {
  const last = taps.at(-1) ?? -Infinity;
  if (now - last < MIN_GAP) return taps;
  if (now - last > MAX_GAP) return [now];
  if (taps.length > 1 && Math.abs((now - last) / meanGap(taps) - 1) > CHANGE) return [last, now];
  return [...taps, now].slice(-TAPS);
}

function meanGap(taps: readonly number[]): number {
  return (taps[taps.length - 1] - taps[0]) / (taps.length - 1);
}
