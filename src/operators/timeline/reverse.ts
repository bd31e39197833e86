import { check } from '../../core/check.js';
import { mirror } from '../../core/score/mirror.js';
import { sectionScore } from '../../core/score/score.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { animationOf, unpinnedScoreOf, type Animation } from '../../playback/animation.js';

/**
 * Plays an animation backwards, as it would have played from rest. Flashes stay end states.
 *
 * ```text
 * clock                            0-----25----50
 * reverse(tween({ 1: 100 }, 50))   100---50----[0]|
 * ```
 *
 * @example sequence(sweep, hold(500), reverse(sweep))
 */
export function reverse(animation: Animation): Animation {
  takesNoOptions('reverse', arguments, 1);
  return mirrored('reverse', animation, false);
}

/**
 * Plays an animation forwards and then backwards, to the levels that it started from.
 *
 * ```text
 * clock                         0----25----50------75----100
 * yoyo(tween({ 1: 100 }, 50))   0----50----[100]---50----[0]|
 * ```
 *
 * @example repeat(Infinity, yoyo(tween({ 1: 255 }, 1000)))
 */
export function yoyo(animation: Animation): Animation {
  takesNoOptions('yoyo', arguments, 1);
  return mirrored('yoyo', animation, true);
}

function mirrored(call: string, animation: Animation, goesOutFirst: boolean): Animation {
  const child = unpinnedScoreOf(animation, `argument of ${call}()`);
  check(child.duration < Infinity, `duration of the argument of ${call}()`, child.duration, 'an animation that ends');
  return child.duration === 0 ? animation : animationOf(sectionScore(mirror(child, goesOutFirst)));
}
