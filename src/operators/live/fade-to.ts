import { map, Observable, type OperatorFunction } from 'rxjs';
import { Backlog, overlay } from '../../core/levels/backlog.js';
import { checkDuration, checkOptions } from '../../core/check.js';
import { Crossfader } from '../../playback/players/crossfader.js';
import { resolveEasing, type Easing } from '../../core/easing.js';
import { recipeOf, type Frame } from '../../core/levels/frame.js';
import type { Levels } from '../../core/levels/levels.js';
import { EMPTY_LOOK, type Look } from '../../core/levels/look.js';
import { flatten, showing } from '../../core/levels/stroke.js';
import { checkClock } from '../../playback/check-clock.js';
import { offer, offeredHandover } from '../../playback/handover.js';
import { run, type Begin } from '../../playback/run.js';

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
  checkClock('fadeTo', clock$);
  checkOptions('fadeTo', options, ['easing']);
  checkDuration('duration of fadeTo()', duration);
  const ease = resolveEasing(options.easing);

  return (targets$) =>
    new Observable<Frame>((subscriber) => {
      const targets = new Backlog();
      let crossfader: Crossfader | undefined;
      let hasEnded = false;
      const isFinished = (): boolean => hasEnded && targets.isEmpty && !crossfader?.isMoving;
      const newest = (): Look | undefined => (targets.isEmpty ? undefined : flatten(overlay(targets.take()).strokes()));

      const begin: Begin = (first, handed, { levels, isPinned }) => {
        const start = handed && !isPinned ? handed : { origin: first.time, offset: 0 };
        const fades = (crossfader = new Crossfader(duration, ease, flatten(levels)));
        fades.start(newest() ?? EMPTY_LOOK, start.origin + start.offset);
        let reached = first.time;
        return {
          start,
          advance(tick) {
            const recipes = fades.advance(tick, newest());
            reached = recipes.at(-1)?.time ?? tick.time;
            return recipes;
          },
          get isFinished() {
            return isFinished();
          },
          get end() {
            return { origin: reached, offset: 0 };
          },
          get finalLevels() {
            return showing([...levels, ...fades.aims]);
          },
        };
      };

      subscriber.add(
        targets$.pipe(map(recipeOf)).subscribe({
          next: (recipe) => targets.add(recipe),
          error: (error) => subscriber.error(error),
          complete() {
            hasEnded = true;
            if (!isFinished()) return;
            const offered = offeredHandover();
            const levels = showing([...offered.levels, ...(crossfader?.aims ?? [])]);
            offer({ ...offered, levels }, () => subscriber.complete());
          },
        }),
      );
      return subscriber.closed ? undefined : run(clock$, subscriber, begin);
    });
}
