import { defer, mergeMap, type OperatorFunction } from 'rxjs';
import { checkPositive } from '../../core/check.js';
import { describeTick } from '../../time/tick.js';
import { slack } from '../../core/times.js';
import { takesNoOptions } from '../../core/unread-options.js';

/** A beat, a bar, or any other line of a grid on a clock. */
export interface Pulse {
  /** Its exact time, in the clock's unit. */
  readonly time: number;
  /** Its number, counted from 0 at the clock's 0. */
  readonly index: number;
}

/** After a start or a seek, a pulse that lies this many seconds back still counts. */
const LOOK_BACK = 0.05;
const MAX_PULSES_PER_TICK = 1000;

/**
 * Emits each multiple of `length` as a clock passes it: on a beat clock, `pulses(1)` is the beats and `pulses(4)` the
 * bars of 4/4. Pulses that a seek or a stall of over a second jumps across are left out. A clock that follows
 * another device gives the pulse at a place that it was wound to only when it starts from there.
 *
 * ```text
 * beat clock   0---0.4---0.8---1.2---1.6---2
 * pulses(1)     0---------------1-----------2
 * ```
 *
 * @example beats.pipe(pulses(4), trigger(beats, () => flash))
 */
export function pulses(length: number): OperatorFunction<number, Pulse> {
  takesNoOptions('pulses', arguments, 1);
  checkPositive('length of pulses()', length);
  const indexAt = (time: number): number => Math.floor((time + slack(time)) / length);

  return (clock$) =>
    defer(() => {
      let last = -Infinity;
      return clock$.pipe(
        mergeMap((time) => {
          const tick = describeTick(time);
          const start = tick.locatedAt;
          if (start === time) return [];
          const from = start === undefined ? last : start - 2 * slack(start);
          const hasJumped = time < from || time - from > tick.second;
          const newest = indexAt(time);
          const passed = newest - indexAt(hasJumped ? time - LOOK_BACK * tick.second : from);
          const count = Math.min(passed, MAX_PULSES_PER_TICK);
          last = time;
          return Array.from({ length: count }, (_, i) => newest - count + 1 + i)
            .filter((index) => index >= 0 || time < 0)
            .map((index) => ({ time: index * length, index }));
        }),
      );
    });
}
