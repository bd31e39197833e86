import { EMPTY, type MonoTypeOperatorFunction, type Observable } from 'rxjs';
import { check } from '../../core/check.js';
import { knownDuration, repeatPinned } from '../../core/score/pins.js';
import type { Score } from '../../core/score/model.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { animationOf, reshape, scoreOf, type Animation } from '../../playback/animation.js';
import { checkLap, replay } from '../../playback/replay.js';

/**
 * Plays what is upstream `laps` times in all (default: for ever). Each lap starts at the scheduled end of the last,
 * from its levels, even with `map`, `tap` or `merge` in between.
 *
 * ```text
 * clock                                                    0----25----50-------75----100
 * tween({ 1: 80 }, 40, { from: { 1: 0 } }), repeat(2)      0----50----[80]20---70----[80]|
 * ```
 *
 * @example clock().pipe(sequence(up, down), repeat(4))
 */
export function repeat<T>(laps?: number): MonoTypeOperatorFunction<T>;
/** Plays one animation `laps` times in all, as a step. */
export function repeat(laps: number, animation: Animation): Animation;
export function repeat<T>(laps = Infinity, animation?: Animation): Animation | MonoTypeOperatorFunction<T> {
  takesNoOptions('repeat', arguments, 2);
  const isCount = laps === Infinity || (Number.isSafeInteger(laps) && laps >= 0);
  check(isCount, 'count of repeat()', laps, 'a whole number, 0 or more, or Infinity');

  const loop = (score: Score): Score => {
    if (laps > 1) checkLap(knownDuration(score), laps);
    return repeatPinned(score, laps);
  };
  if (animation !== undefined) return animationOf(loop(scoreOf(animation, 'step of repeat()')));
  return (source$: Observable<T>) => (laps === 0 ? EMPTY : (reshape(source$, loop) ?? replay(source$, laps)));
}
