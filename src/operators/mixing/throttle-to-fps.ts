import { Observable, tap, type MonoTypeOperatorFunction } from 'rxjs';
import { Backlog, overlay } from '../../core/levels/backlog.js';
import { checkPositive } from '../../core/check.js';
import { frameOf, recipeReader, type Frame, type Recipe } from '../../core/levels/frame.js';
import { observe } from '../../playback/observe.js';
import { turns } from '../../playback/turns.js';
import { timebase, type Cancel } from '../../time/timebase.js';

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
  const silence = Math.max(period, SILENCE);

  return (source$) =>
    new Observable<Frame>((subscriber) => {
      const time = timebase();
      const dropped = new Backlog();
      let lastDropped: { frame: Frame; recipe: Recipe } | undefined;
      let cancelFlush: Cancel | undefined;
      const takesTurn = turns(period, time);
      const read = recipeReader();
      /** The time of the last frame that others rode along with. */
      let carriedAt = -Infinity;

      const flush = (newest = lastDropped): void => {
        cancelFlush?.();
        if (!newest || dropped.isEmpty) return;
        const recipes = dropped.take();
        const passing = overlay(recipes);
        // Sinks put the end states of one tick in the order of their times, and this one must stay after the riders.
        const isBehind = passing.millis < carriedAt && carriedAt <= passing.tickMillis!;
        const recipe = isBehind ? { ...passing, millis: carriedAt } : passing;
        if (recipes.length > 1) carriedAt = recipe.millis;
        subscriber.next(recipe === newest.recipe ? newest.frame : frameOf(recipe));
      };

      subscriber.add(() => cancelFlush?.());
      observe(source$.pipe(tap({ error: () => flush() })), subscriber, {
        next(frame) {
          const recipe = read(frame);
          dropped.add(recipe);
          if (recipe.isEndState || takesTurn(recipe)) return flush({ frame, recipe });
          lastDropped = { frame, recipe };
          cancelFlush?.();
          cancelFlush = time.after(silence, () => flush());
        },
        complete() {
          flush();
          subscriber.complete();
        },
      });
    });
}
