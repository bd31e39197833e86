import { checkOpenDuration } from '../../core/check.js';
import { holdStep } from '../../core/score/step.js';
import { stepScore } from '../../core/score/score.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { animationOf, type Animation } from '../../playback/animation.js';

/**
 * Keeps the levels as they are for a duration in the clock's unit, which may be `Infinity`.
 *
 * ```text
 * clock                               0----25----50
 * sequence(set({ 1: 9 }), hold(40))   [9]--9-----[9]|
 * ```
 *
 * @example sequence(tween({ 1: 255 }, 1000), hold(Infinity))
 */
export function hold(duration: number): Animation {
  takesNoOptions('hold', arguments, 1);
  checkOpenDuration('duration of a hold', duration);
  return animationOf(stepScore(holdStep(duration)));
}
