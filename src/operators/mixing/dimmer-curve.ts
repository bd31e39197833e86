import type { OperatorFunction } from 'rxjs';
import { resolveEasing, type Easing } from '../../core/easing.js';
import type { Frame, Recipe } from '../../core/levels/frame.js';
import type { Levels } from '../../core/levels/levels.js';
import { dimmerLayout, type Dimmable } from '../../core/mixing/lights.js';
import { DimmerMapper } from '../../core/mixing/map-dimmers.js';
import { beforeCurve } from '../../core/mixing/undim.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { mapRecipes } from '../../playback/map-recipes.js';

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
  takesNoOptions('dimmerCurve', arguments, 2);
  const dimmers = dimmerLayout('first argument of dimmerCurve()', lights);
  const bend = resolveEasing(curve);
  const create = (): ((recipe: Recipe) => Recipe) => {
    const mapper = new DimmerMapper(dimmers);
    return (recipe) => {
      if (typeof curve !== 'function') return { ...recipe, ...mapper.map(recipe, bend) };
      // A function of the user's may answer differently later. So it is asked anew for each frame, and at once.
      const bent = mapper.map(recipe, (share) => bend(share));
      bent.strokes();
      bent.rest?.();
      return { ...recipe, ...bent };
    };
  };
  return mapRecipes(create, { undo: (shown) => beforeCurve(shown, dimmers, bend) });
}
