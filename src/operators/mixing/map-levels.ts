import type { OperatorFunction } from 'rxjs';
import { check, warnOnce } from '../../core/check.js';
import type { Frame } from '../../core/levels/frame.js';
import type { Levels } from '../../core/levels/levels.js';
import { NO_RIG } from '../../core/mixing/chart.js';
import { levelMapper } from '../../core/mixing/map-levels.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { mapRecipes } from '../../playback/map-recipes.js';

/**
 * `map` for light: changes the levels of each frame, and keeps its time and whether it is an end state, so no flash is
 * lost. The function gets what `toLevels()` gives. What it returns is clamped.
 *
 * ```text
 * frames                             {1:10}--[{1:255}]--{1:0}
 * mapLevels((l) => ({ 2: l[1] }))    {2:10}--[{2:255}]--{2:0}
 * ```
 *
 * @example show$.pipe(mapLevels((levels) => ({ ...levels, 12: 255 })))
 */
export function mapLevels(
  change: (levels: Record<string, number>, time: number) => Levels,
): OperatorFunction<Frame | Levels, Frame> {
  takesNoOptions('mapLevels', arguments, 1);
  check(typeof change === 'function', 'argument of mapLevels()', change, '(levels, time) => levels');
  return mapRecipes(() => levelMapper(change, warnOnce()), { chart: NO_RIG });
}
