import { checkDuration, checkOptions } from '../../core/check.js';
import type { Easing } from '../../core/easing.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import { isLevelReader, type LevelReader } from '../../core/levels/level-reader.js';
import { fadeStep } from '../../core/score/step.js';
import { stepScore } from '../../core/score/score.js';
import { animationOf, type Animation } from '../../playback/animation.js';

/** Options of `tween`. */
export interface TweenOptions {
  /** Default `'linear'`. */
  readonly easing?: Easing;
  /** Start levels, or a sink or frame to read them from on subscription. Default: where earlier steps left off, else rest. */
  readonly from?: Levels | LevelReader;
}

/**
 * Fades to the given levels over a duration in the clock's unit. Its last frame is an end state, exactly on target.
 *
 * ```text
 * clock                  0----25----50----75
 * tween({ 1: 120 }, 60)  0----50----100---[120]|    the end state has time 60
 * ```
 *
 * @example clock().pipe(tween({ 1: 255 }, 1000, { easing: 'inOutSine' }))
 */
export function tween(to: Levels, duration = 0, options: TweenOptions = {}): Animation {
  checkOptions('tween', options, ['easing', 'from']);
  const { easing, from } = options;
  const step = fadeStep(parseLevels(to), checkDuration('duration of a tween', duration), easing);
  if (from === undefined) return animationOf(stepScore(step));
  const start = isLevelReader(from) ? { fromStage: from } : { from: parseLevels(from) };
  return animationOf(stepScore({ ...step, ...start }));
}
