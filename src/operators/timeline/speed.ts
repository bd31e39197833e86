import { identity, isObservable, of, type MonoTypeOperatorFunction, type Observable } from 'rxjs';
import { checkDuration, checkPositive } from '../../core/check.js';
import { scaleScore } from '../../core/score/scale.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { animationOf, scoreOf, type Animation } from '../../playback/animation.js';
import { rated } from '../../playback/rated.js';

/**
 * In a pipe on a clock: makes its time run `factor` times as fast, from its first tick. The factor may be a stream, which
 * counts as 1 until its first value. A change never jumps the time, and 0 stops it.
 *
 * ```text
 * clock            0----25----50----75----100
 * factor$          -----------2--------------
 * speed(factor$)   0----25----50----100---150
 * ```
 *
 * @example clock().pipe(speed(knob$), repeat(Infinity, sweep))
 */
export function speed(factor: number | Observable<number>): MonoTypeOperatorFunction<number>;
/** Plays one animation `factor` times as fast, as a step. */
export function speed(factor: number, animation: Animation): Animation;
export function speed(
  factor: number | Observable<number>,
  animation?: Animation,
): Animation | MonoTypeOperatorFunction<number> {
  takesNoOptions('speed', arguments, 2);
  if (animation !== undefined) {
    return animationOf(
      scaleScore(scoreOf(animation, 'step of speed()'), checkPositive('factor of speed()', factor as number)),
    );
  }
  // The very same clock, so that a scene or a release on it starts on the tick that has just been sent.
  if (factor === 1) return identity;
  const factor$ = isObservable(factor) ? factor : of(checkDuration('factor of speed()', factor));
  return (clock$) => rated(clock$, factor$);
}
