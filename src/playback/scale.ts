import { Observable, type OperatorFunction } from 'rxjs';
import { clampShare } from '../core/check.js';
import { Backlog, FEW_SOURCES } from '../core/levels/backlog.js';
import { endedLayouts, frameOf, recipeReader, type Frame, type Picture, type Recipe } from '../core/levels/frame.js';
import type { Layout } from '../core/levels/layout.js';
import type { Levels } from '../core/levels/levels.js';
import { dimmerMapper, type Change } from '../core/mixing/map-dimmers.js';
import { noted, observe } from './links.js';

/** Scales the dimmers of all that a stream has driven by a live level. With `isForced`, each move is an end state. */
export function scale(
  dimmers: Layout,
  level$: Observable<number>,
  isForced: boolean,
): OperatorFunction<Frame | Levels, Frame> {
  return (source$) =>
    new Observable((subscriber) => {
      const frames = new Backlog(FEW_SOURCES);
      const read = recipeReader();
      let last: Recipe | undefined;
      const mapped = dimmerMapper(dimmers, true);
      let change: Change = (share) => share;

      const emit = (recipe: Recipe): void =>
        subscriber.next(
          frameOf({ ...recipe, ...mapped(frames.snapshot(), change), source: recipe.released ? undefined : frames }),
        );
      const move = (value: number): void => {
        const level = clampShare(value);
        change = (share) => share * level;
        if (last) emit({ ...last, isEndState: isForced, ended: [dimmers], released: undefined, tickMillis: undefined });
      };
      const take = (value: Frame | Levels): void => {
        frames.add((last = read(value)));
        emit({ ...last, ended: endedLayouts(last) });
      };

      subscriber.add(level$.subscribe({ next: move, error: (error) => subscriber.error(error) }));
      const shows = (): ReturnType<Picture['strokes']> =>
        dimmerMapper(dimmers, false)(frames.snapshot(), change).strokes();
      observe(source$.pipe(noted({ shows })), subscriber, { next: take, complete: () => subscriber.complete() });
    });
}
