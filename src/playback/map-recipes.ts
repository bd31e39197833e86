import { Observable, type OperatorFunction } from 'rxjs';
import { Backlog, FEW_SOURCES } from '../core/levels/backlog.js';
import { frameOf, recipeReader, type Frame, type Recipe } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';
import { tagged, type Tag } from './links.js';
import { observe } from './observe.js';

/**
 * Changes the levels of each frame. The stream that follows in a `concat` starts from the changed levels, which are the
 * ones on stage. `tag` is what else the players upstream must know.
 */
export function mapRecipes(
  create: () => (recipe: Recipe) => Recipe,
  tag: Pick<Tag, 'chart' | 'undo'>,
): OperatorFunction<Frame | Levels, Frame> {
  return (source$) =>
    new Observable((subscriber) => {
      const read = recipeReader();
      const change = create();
      const shown = new Backlog(FEW_SOURCES);
      observe(source$.pipe(tagged({ shows: () => shown.snapshot().strokes(), ...tag })), subscriber, {
        next(value) {
          const recipe = change(read(value));
          shown.add(recipe);
          subscriber.next(frameOf(recipe));
        },
        complete: () => subscriber.complete(),
      });
    });
}
