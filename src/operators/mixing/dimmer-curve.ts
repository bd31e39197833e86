import { map, type OperatorFunction } from 'rxjs';
import { dimmerLayout, mapDimmers, type Dimmable } from '../../core/mixing/dimmable.js';
import { resolveEasing, type Easing } from '../../core/easing.js';
import { frameOf, recipeOf, type Frame } from '../../core/levels/frame.js';
import type { Levels } from '../../core/levels/levels.js';

/**
 * Bends the intensity of the lights through a curve, given as an easing: `'inQuad'` is the square law, which suits
 * LEDs, and `'inOutSine'` an S-curve. A 16-bit dimmer is bent whole.
 *
 * ```text
 * intensity                   --0--127.5--255--
 * dimmerCurve(rig, 'inQuad')  --0--63.75--255--
 * ```
 *
 * @example show$.pipe(dimmerCurve(rig.pars, 'inQuad'))
 */
export function dimmerCurve(lights: Dimmable, curve: Easing): OperatorFunction<Frame | Levels, Frame> {
  const dimmers = dimmerLayout('first argument of dimmerCurve()', lights);
  const bend = resolveEasing(curve);
  return map((value) => {
    const recipe = recipeOf(value);
    return frameOf({ ...recipe, strokes: mapDimmers(recipe.strokes, dimmers, bend, false) });
  });
}
