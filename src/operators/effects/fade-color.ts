import { check, checkDuration, checkOptions } from '../../core/check.js';
import { toRgb, type Color } from '../../core/color/color.js';
import { huePath, oklabPath } from '../../core/color/paths.js';
import { holding, resolveEasing, type Easing } from '../../core/easing.js';
import type { Levels } from '../../core/levels/levels.js';
import type { Animation } from '../../playback/animation.js';
import { effect } from './effect.js';

/** Options of `fadeColor`. */
export interface FadeColorOptions {
  /** `'oklab'` (default) looks even; `'hue'` stays saturated, and goes the short way round the colour circle. */
  readonly space?: 'oklab' | 'hue';
  /** Default `'linear'`. */
  readonly easing?: Easing;
}

/**
 * Fades a fixture, group or pixels from one colour to another through a colour space, rather than channel by channel.
 *
 * ```text
 * fadeColor(par, 'red', 'lime', 50, { space: 'hue' })   red----yellow----[lime]|
 * ```
 *
 * @example fadeColor(rig.pars, 'orange', 'navy', 2000)
 */
export function fadeColor(
  lights: { look(attributes: { readonly color: Color }): Levels },
  from: Color,
  to: Color,
  duration: number,
  options: FadeColorOptions = {},
): Animation {
  checkOptions('fadeColor', options, ['space', 'easing']);
  const { space = 'oklab', easing } = options;
  check(typeof lights?.look === 'function', 'first argument of fadeColor()', lights, 'a fixture, a group or pixels');
  check(space === 'oklab' || space === 'hue', 'space of fadeColor()', space, "'oklab' or 'hue'");
  checkDuration('duration of fadeColor()', duration);
  const path = (space === 'hue' ? huePath : oklabPath)(toRgb(from), toRgb(to));
  const ease = holding(resolveEasing(easing));
  return effect(duration, (time) =>
    lights.look({ color: time >= duration ? to : time === 0 ? from : path(ease(time / duration)) }),
  );
}
