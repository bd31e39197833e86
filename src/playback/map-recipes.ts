import { defer, map, type OperatorFunction } from 'rxjs';
import { Backlog, FEW_SOURCES } from '../core/levels/backlog.js';
import { frameOf, recipeReader, type Frame, type Recipe } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';
import type { Chart } from '../core/mixing/chart.js';
import { tagged } from './links.js';

/**
 * Changes the levels of each frame. The stream that follows in a `concat` starts from the changed levels, which are the
 * ones on stage. `chart` is what the channels upstream are, if not the same as downstream.
 */
export function mapRecipes(
  create: () => (recipe: Recipe) => Recipe,
  chart?: Chart,
): OperatorFunction<Frame | Levels, Frame> {
  return (source$) =>
    defer(() => {
      const [read, change] = [recipeReader(), create()];
      const shown = new Backlog(FEW_SOURCES);
      return source$.pipe(
        tagged({ shows: () => shown.snapshot().strokes(), chart }),
        map((value) => {
          const recipe = change(read(value));
          shown.add(recipe);
          return frameOf(recipe);
        }),
      );
    });
}
