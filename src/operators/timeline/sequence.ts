import { joinAll } from '../../core/score/score.js';
import { animationOf, scoresOf, type Animation } from '../../playback/animation.js';

/**
 * Plays animations one after another, each from the scheduled end of the one before. Takes arrays of them too.
 *
 * ```text
 * clock                                                0----25----50-------75
 * sequence(tween({ 1: 80 }, 40), tween({ 1: 0 }, 20))  0----50----[80]40---[0]|
 * ```
 *
 * @example sequence(tween({ 1: 255 }, 1000), hold(500), tween({ 1: 0 }, 1000))
 */
export function sequence(...animations: (Animation | readonly Animation[])[]): Animation {
  const scores = scoresOf(animations, 'sequence');
  const endless = scores.findIndex(({ duration }) => duration === Infinity);
  if (endless >= 0 && endless < scores.length - 1) {
    throw new RangeError(
      `Step ${endless + 1} of sequence() lasts Infinity, so the step after it never plays: give it an end, or use parallel().`,
    );
  }
  return animationOf(joinAll('sequence', scores));
}
