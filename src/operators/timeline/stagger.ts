import { checkDuration } from '../../core/check.js';
import { holdStep } from '../../core/timeline/step.js';
import { join, joinAll, stepTimeline } from '../../core/timeline/timeline.js';
import { animationOf, timelinesOf, type Animation } from '../../playback/animation.js';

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
  checkDuration('delay of stagger()', delay);
  const delayed = timelinesOf([animations], 'stagger').map((timeline, index) =>
    index * delay === 0 ? timeline : join('sequence', stepTimeline(holdStep(index * delay)), timeline),
  );
  return animationOf(joinAll('parallel', delayed));
}
