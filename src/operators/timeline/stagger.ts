import { checkDuration } from '../../core/check.js';
import { holdStep } from '../../core/score/step.js';
import { join, joinAll, stepScore } from '../../core/score/score.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { animationOf, scoresOf, type Animation } from '../../playback/animation.js';

/**
 * Plays animations together, each starting `delay` after the one before, in the clock's unit.
 *
 * ```text
 * stagger([a, b, c], 2)   aaaaa
 *                         --bbbbb
 *                         ----ccccc|
 * ```
 *
 * @example stagger(pars.fixtures.map((par) => tween(par.look({ intensity: 1 }), 500)), 100)
 */
export function stagger(animations: readonly Animation[], delay: number): Animation {
  takesNoOptions('stagger', arguments, 2);
  checkDuration('delay of stagger()', delay);
  const delayed = scoresOf([animations], 'stagger').map((score, index) =>
    index * delay === 0 ? score : join('sequence', stepScore(holdStep(index * delay)), score),
  );
  return animationOf(joinAll('parallel', delayed));
}
