import { defer, distinctUntilChanged, map, type Observable, type OperatorFunction } from 'rxjs';
import { checkDuration, checkOptions } from '../../core/check.js';
import { resolveEasing, type Easing } from '../../core/easing.js';
import { Backlog, FEW_SOURCES } from '../../core/levels/backlog.js';
import { recipeReader, type Frame } from '../../core/levels/frame.js';
import type { Levels } from '../../core/levels/levels.js';
import { chartOf } from '../../core/mixing/chart.js';
import type { RigOption } from '../../core/mixing/lights.js';
import { carryingOn } from '../../playback/own-time.js';
import { play } from '../../playback/play.js';
import { playTargets } from '../../playback/players/targets.js';
import { checkClock } from '../check-clock.js';

/** Options of `fadeTo`. */
export interface FadeToOptions extends RigOption {
  /** Default `'linear'`. */
  readonly easing?: Easing;
}

/**
 * Turns a stream of targets into frames. At the next tick, each channel heads for its newest target from where it is,
 * taking `duration` in the clock's unit. Silent while nothing moves; completes when the source has and all is still.
 *
 * ```text
 * targets               {1:100}----{1:0}------------|
 * fadeTo(clock$, 100)   0----25----50---38---25---13---[0]|
 * ```
 *
 * @example fader$.pipe(map((level) => ({ 1: level })), fadeTo(clock(), 200))
 */
export function fadeTo(
  clock$: Observable<number>,
  duration: number,
  options: FadeToOptions = {},
): OperatorFunction<Levels | Frame, Frame> {
  checkClock('fadeTo', clock$);
  checkOptions('fadeTo', options, ['easing', 'rig']);
  checkDuration('duration of fadeTo()', duration);
  const timing = { rise: duration, fall: duration, ease: resolveEasing(options.easing) };
  const chart = chartOf('fadeTo', options);

  return (targets$) =>
    defer(() => {
      const targets = new Backlog(FEW_SOURCES);
      const read = recipeReader();
      // Targets wait in the backlog, where the newest wins. The player needs to hear only that there are some.
      const news$ = targets$.pipe(
        map((value) => targets.add(read(value))),
        distinctUntilChanged(),
      );
      const create = carryingOn((opening, outbox) => playTargets(targets, timing, opening, outbox));
      return play(clock$, create, news$, chart);
    });
}
