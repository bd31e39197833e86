import { Observable, share, type SchedulerLike } from 'rxjs';
import { check, checkOptions, checkSwitch } from '../../core/check.js';
import { nextIndex, timeOf, type Grid } from '../../time/grid.js';
import { announceTick } from '../../time/tick.js';
import { timebase } from '../../time/timebase.js';

/** Options of `clock`. */
export interface ClockOptions {
  /** Ticks a second, at most 1,000. Default 40. */
  readonly fps?: number;
  /** `'monotonic'` (default) ignores steps of the system clock. `'wall'` follows it, to play along with other machines. */
  readonly source?: 'monotonic' | 'wall';
  /** Wakes early and blocks the thread until each tick is due, for up to 3 ms: steadier ticks, later I/O. Default false. */
  readonly precise?: boolean;
  /** Takes the time, and waits, on this scheduler. */
  readonly scheduler?: SchedulerLike;
}

/** How many milliseconds early a precise clock asks to be woken: more than a timer is usually late. */
const HEAD_START = 2;

/**
 * A shared stream of the time, in milliseconds since the Unix epoch. The first tick comes once the subscribing code
 * has returned; the rest keep to a grid from it. A late tick carries its real time, and missed ones are skipped.
 *
 * ```text
 * clock({ fps: 40 })   0---25---50------81-100---125
 * ```
 */
export function clock(options: ClockOptions = {}): Observable<number> {
  checkOptions('clock', options, ['fps', 'source', 'precise', 'scheduler']);
  const { fps = 40, source = 'monotonic', precise = false, scheduler } = options;
  check(typeof fps === 'number' && fps > 0 && fps <= 1000, 'fps of a clock', fps, 'a number above 0, up to 1000');
  check(source === 'monotonic' || source === 'wall', 'source of a clock', source, "'monotonic' or 'wall'");
  checkSwitch('precise option of a clock', precise);

  return new Observable<number>((subscriber) => {
    const time = timebase(scheduler);
    let grid: Grid | undefined;
    let index = 0;

    const tick = (): void => {
      const now = time.now();
      // Only a scheduler that follows the system clock can run backwards.
      if (!grid || now < timeOf(grid, index - 1)) {
        grid = { origin: now, count: fps, span: 1000 };
        index = 0;
      }
      const millis = source === 'wall' ? time.wall() : now;
      announceTick({ time: millis, millis, second: 1000, zero: 'epoch' }, () => subscriber.next(millis));
      if (subscriber.closed) return;
      const after = time.now();
      index = nextIndex(grid, index, after);
      const due = timeOf(grid, index);
      if (precise && time.block) cancel = time.after(due - after - HEAD_START, () => finishWait(due));
      else cancel = time.near(due - after, tick);
    };
    const finishWait = (due: number): void => {
      time.block?.(Math.min(due - time.now(), HEAD_START + 1));
      tick();
    };

    subscriber.add(time.holdFineTimers?.());
    let cancel = time.soon(tick);
    return () => cancel();
  }).pipe(share());
}
