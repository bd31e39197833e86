import { isObservable, map, Observable, share } from 'rxjs';
import { check, checkOptions, checkPositive } from '../../core/check.js';
import { timeOf } from '../../time/grid.js';
import { timebase } from '../../time/timebase.js';

/** Options of `fixedDeltaClock`. */
export interface FixedDeltaClockOptions {
  /** Ticks in each second of the clock's own time. Default 60. */
  readonly fps?: number;
  /** The clock ticks once for each value of this. By default it ticks as fast as its subscribers allow. */
  readonly pace?: Observable<unknown>;
}

/** A clock whose ticks are all the same distance apart. */
export interface FixedDeltaClock extends Observable<number> {
  /** That distance, in milliseconds. */
  readonly deltaTime: number;
}

/**
 * A shared clock for rendering offline: milliseconds from 0, in equal steps however long each one really takes.
 *
 * @example
 * fixedDeltaClock({ fps: 25 }).pipe(tween({ 1: 255 }, 60_000)).subscribe(save); // 1,501 frames, with no waiting
 */
export function fixedDeltaClock(options: FixedDeltaClockOptions = {}): FixedDeltaClock {
  checkOptions('fixedDeltaClock', options, ['fps', 'pace']);
  const { fps = 60, pace = flatOut() } = options;
  const grid = { origin: 0, count: checkPositive('fps of a fixed-delta clock', fps), span: 1000 };
  check(isObservable(pace), 'pace of a fixed-delta clock', pace, 'an Observable');
  const ticks$ = pace.pipe(map((_, index) => timeOf(grid, index)));
  return Object.assign(ticks$.pipe(share()), { deltaTime: 1000 / fps });
}

/** In a browser only a timer lets the page draw and take input, so every so many ticks wait for one. */
const TICKS_PER_TIMER = 100;

function flatOut(): Observable<void> {
  return new Observable((subscriber) => {
    const time = timebase();
    let count = 0;
    const tick = (): void => {
      subscriber.next();
      if (!subscriber.closed) cancel = ++count % TICKS_PER_TIMER ? time.afterTurn(tick) : time.after(0, tick);
    };
    let cancel = time.soon(tick);
    return () => cancel();
  });
}
