import { ignoreElements, map, Observable, takeWhile, type OperatorFunction } from 'rxjs';
import { Backlog, overlay } from '../core/backlog.js';
import { checkDuration, checkOptions } from '../core/check.js';
import { Crossfader } from '../core/mixing/crossfader.js';
import { resolveEasing, type Easing } from '../core/easing.js';
import { frameOf, recipeOf, type Frame, type Recipe } from '../core/frame.js';
import type { Levels } from '../core/levels.js';
import { flatten } from '../core/stroke.js';
import { describeTick } from '../core/tick.js';

/** Options of `fadeTo`. */
export interface FadeToOptions {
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
  checkOptions('fadeTo', options, ['easing']);
  checkDuration('duration of fadeTo()', duration);
  const ease = resolveEasing(options.easing);

  return (targets$) =>
    new Observable<Frame>((subscriber) => {
      const crossfader = new Crossfader(duration, ease);
      const targets = new Backlog();
      let hasEnded = false;
      const isBusy = (): boolean => !hasEnded || crossfader.isMoving || !targets.isEmpty;

      const advance = (time: number): Recipe[] => {
        const newest = targets.isEmpty ? undefined : flatten(overlay(targets.take()).strokes());
        return crossfader.advance(describeTick(time), newest);
      };

      subscriber.add(
        targets$.pipe(map(recipeOf)).subscribe({
          next: (recipe) => targets.add(recipe),
          error: (error) => subscriber.error(error),
          complete() {
            hasEnded = true;
            if (!isBusy()) subscriber.complete();
          },
        }),
      );
      const isWanted = (time: number): boolean => {
        for (const recipe of advance(time)) subscriber.next(frameOf(recipe));
        return isBusy() && !subscriber.closed;
      };
      if (!subscriber.closed) subscriber.add(clock$.pipe(takeWhile(isWanted), ignoreElements()).subscribe(subscriber));
    });
}
