import { Observable, tap, type MonoTypeOperatorFunction } from 'rxjs';
import { Backlog, overlay } from '../../core/levels/backlog.js';
import { checkPositive } from '../../core/check.js';
import { frameOf, recipeReader, type Frame, type Recipe } from '../../core/levels/frame.js';
import { takesNoOptions } from '../../core/unread-options.js';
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
  takesNoOptions('throttleToFps', arguments, 1);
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
      const correct = staleRiders();

      const flush = (newest = lastDropped): void => {
        cancelFlush?.();
        if (!newest || dropped.isEmpty) return;
        const recipes = dropped.take();
        subscriber.next(
          recipes.length === 1 && recipes[0] === newest.recipe ? newest.frame : frameOf(overlay(recipes)),
        );
        const correction = correct(newest.recipe, recipes);
        if (correction) subscriber.next(frameOf(correction));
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

/**
 * Sinks put the end states of one tick in the order of their times. So a dropped frame that rode along with a later end
 * state would cover the end state of its own stream. This gives the frame that puts it right, if one is needed.
 */
function staleRiders(): (passed: Recipe, all: readonly Recipe[]) => Recipe | undefined {
  let tick: { millis: number; ends: Backlog; rodeAt: Map<object | undefined, number> } | undefined;
  return (passed, all) => {
    const { millis, tickMillis, source } = passed;
    if (tickMillis === undefined) return undefined;
    if (tick?.millis !== tickMillis) tick = { millis: tickMillis, ends: new Backlog(), rodeAt: new Map() };
    tick.ends.add(passed);
    const isCovered = millis < (tick.rodeAt.get(source) ?? -Infinity);
    for (const rider of all) if (rider !== passed) tick.rodeAt.set(rider.source, millis);
    if (!isCovered) return undefined;
    const { strokes } = tick.ends.snapshot();
    return { ...passed, strokes, isEndState: false, tickMillis: undefined, source: undefined };
  };
}
