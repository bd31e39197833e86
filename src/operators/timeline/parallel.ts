import { joinAll } from '../../core/score/score.js';
import { animationOf, scoresOf, type Animation } from '../../playback/animation.js';

/**
 * Plays animations together, until the longest ends. Takes arrays of them too. A channel that several drive belongs
 * to the step that moved it last, and at one instant to the later argument.
 *
 * ```text
 * clock                                                 0-----25--------50
 * parallel(tween({ 1: 80 }, 25), tween({ 2: 80 }, 50))  0,0---[80,40]---[80,80]|
 * ```
 *
 * @example parallel(tween({ 1: 255 }, 4000), repeat(8, blink))
 */
export function parallel(...animations: (Animation | readonly Animation[])[]): Animation {
  return animationOf(joinAll('parallel', scoresOf(animations, 'parallel')));
}
