import { Observable, type MonoTypeOperatorFunction } from 'rxjs';
import { Backlog, overlay } from '../core/backlog.js';
import { checkPositive } from '../core/check.js';
import { frameOf, recipeOf, type Frame } from '../core/frame.js';
import { timebase, type Cancel } from '../time/timebase.js';

/** Timers fire up to a millisecond early, which must not cost a frame its turn. */
const EARLY = 1;
/** A stream is silent after this many milliseconds, or one period if that is longer. */
const SILENCE = 50;

/**
 * Thins in-between frames to `fps` a second, by their own timestamps. Every end state passes. Channels of a dropped
 * frame ride along with the next that passes, and the last frame comes out when the stream ends or falls silent.
 *
 * ```text
 * frames at 40 fps    a--b--c--d--[E]f--g--h|
 * throttleToFps(20)   a-----c-----[E]f-----h|
 * ```
 *
 * @example clock({ fps: 60 }).pipe(show, throttleToFps(30))
 */
export function throttleToFps(fps: number): MonoTypeOperatorFunction<Frame> {
  const period = 1000 / checkPositive('fps of throttleToFps()', fps);
  const early = Math.min(EARLY, period / 10);
  const silence = Math.max(period, SILENCE);

  return (source$) =>
    new Observable<Frame>((subscriber) => {
      const time = timebase();
      const dropped = new Backlog();
      let lastDropped: Frame | undefined;
      let cancelFlush: Cancel | undefined;
      let passedAt = -Infinity;
      let dueAt = -Infinity;

      const flush = (newest = lastDropped): void => {
        cancelFlush?.();
        if (!newest || dropped.isEmpty) return;
        const recipes = dropped.take();
        subscriber.next(recipes.length === 1 && recipes[0] === recipeOf(newest) ? newest : frameOf(overlay(recipes)));
      };

      /** Frames of merged streams that share a tick share a turn. Turns keep to a grid, so 40 fps thins to a true 30. */
      const takesTurn = (millis: number): boolean => {
        if (millis === passedAt) return true;
        const hasJumped = millis < passedAt - period || millis >= dueAt + period;
        if (!hasJumped && millis < dueAt - early) return false;
        dueAt = (hasJumped ? millis : dueAt) + period;
        passedAt = millis;
        return true;
      };

      const subscription = source$.subscribe({
        next(frame) {
          const recipe = recipeOf(frame);
          dropped.add(recipe);
          if (recipe.isEndState || takesTurn(recipe.millis)) return flush(frame);
          lastDropped = frame;
          cancelFlush?.();
          cancelFlush = time.after(silence, () => flush());
        },
        error(error) {
          flush();
          subscriber.error(error);
        },
        complete() {
          flush();
          subscriber.complete();
        },
      });
      subscription.add(() => cancelFlush?.());
      return subscription;
    });
}
