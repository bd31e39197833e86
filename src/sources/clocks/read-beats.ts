import { defer, filter, map, type OperatorFunction, type SchedulerLike } from 'rxjs';
import { timebase } from '../../time/timebase.js';
import type { Pace } from './pace.js';

/** The tempo is the mean of this many gaps. */
const GAPS = 7;
/** Events closer than this are a switch bouncing; further apart, a new count. They span 30 to 600 bpm. */
const [MIN_GAP, MAX_GAP] = [100, 2000];
/** A gap this far from the mean is not an unsteady hand. */
const CHANGE = 0.2;
/** An event's `time` that is more milliseconds than this from now is on some other clock, such as a song's. */
const MAX_AGE = 2000;

/**
 * Reads tempo and phase from events that are beats. An event's own `time` and `bpm` are believed. Without them its
 * arrival counts, and the gaps give the tempo.
 */
export function readBeats(scheduler?: SchedulerLike): OperatorFunction<unknown, Pace> {
  return (beats$) =>
    defer(() => {
      let last = -Infinity;
      let gaps: number[] = [];
      const meanGap = (): number => gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;

      function read(event: unknown): Pace | undefined {
        const now = timebase(scheduler).now();
        const { time: stated, bpm } = Object(event) as Record<string, unknown>;
        const at = typeof stated === 'number' && Math.abs(now - stated) <= MAX_AGE ? stated : now;
        const [gap, sinceBeat] = [at - last, now - at];
        if (Math.abs(gap) < MIN_GAP) return undefined;
        last = at;

        const isFirst = gap < 0 || gap > MAX_GAP;
        const isOdd = gaps.length > 0 && Math.abs(gap / meanGap() - 1) > CHANGE;
        gaps = isFirst ? [] : isOdd ? [gap] : [...gaps, gap].slice(-GAPS);
        if (typeof bpm === 'number' && bpm > 0 && bpm <= 60_000 / MIN_GAP) return { perMinute: bpm, sinceBeat };
        if (isFirst) return { sinceBeat };
        // One odd gap is a missed or stray tap, and must not throw the show. A second like it makes a new tempo.
        return isOdd ? undefined : { perMinute: 60_000 / meanGap(), sinceBeat };
      }

      return beats$.pipe(
        map(read),
        filter((pace) => pace !== undefined),
      );
    });
}
