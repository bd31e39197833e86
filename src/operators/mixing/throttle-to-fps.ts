import { Observable, type MonoTypeOperatorFunction } from 'rxjs';
import { Backlog, overlay } from '../../core/levels/backlog.js';
import { checkPositive } from '../../core/check.js';
import { frameOf, recipeOf, type Frame } from '../../core/levels/frame.js';
import { timebase, type Cancel } from '../../time/timebase.js';

/** Timers fire up to a millisecond early, which must not cost a frame its turn. */
const EARLY = 1;
const MAX_GRIDS = 8;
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
      let lastDropped: Frame | undefined;
      let cancelFlush: Cancel | undefined;
      const takesTurn = turns(period);

      const flush = (newest = lastDropped): void => {
        cancelFlush?.();
        if (!newest || dropped.isEmpty) return;
        const recipes = dropped.take();
        subscriber.next(recipes.length === 1 && recipes[0] === recipeOf(newest) ? newest : frameOf(overlay(recipes)));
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

/**
 * Tells which timestamps pass. Turns keep to a grid, so 40 fps thins to a true 30, and frames of one tick share a turn.
 * Times that lie far behind, after a seek or from a merged stream on another clock, get a grid of their own.
 */
function turns(period: number): (millis: number) => boolean {
  const early = Math.min(EARLY, period / 10);
  let grids: { passedAt: number; dueAt: number }[] = [];
  return (millis) => {
    let grid = grids.find(({ passedAt }) => passedAt - period <= millis);
    if (!grid) grids = [...grids.slice(1 - MAX_GRIDS), (grid = { passedAt: -Infinity, dueAt: -Infinity })];
    if (millis === grid.passedAt) return true;
    if (millis < grid.dueAt - early) return false;
    grid.dueAt = (millis >= grid.dueAt + period ? millis : grid.dueAt) + period;
    grid.passedAt = millis;
    return true;
  };
}
