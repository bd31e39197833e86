import type { Observable, MonoTypeOperatorFunction } from 'rxjs';
import { check } from '../../core/check.js';
import { pinScore } from '../../core/score/score.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { animationOf, reshape, scoreOf, type Animation } from '../../playback/animation.js';
import { pinUpstream } from '../../playback/pin-upstream.js';

/**
 * Pins the start of what is upstream to a clock time. Early, it is silent until then; late, it joins in the middle.
 *
 * ```text
 * clock                                 0----25----50----75----100
 * tween({ 1: 60 }, 60), startAt(40)     -----------10----35----[60]|
 * ```
 *
 * @example clock({ source: 'wall' }).pipe(show, startAt(Date.parse('2030-01-01T00:00Z')))
 */
export function startAt<T>(time: number): MonoTypeOperatorFunction<T>;
/** Pins the start of one animation to a clock time, as a step. */
export function startAt(time: number, animation: Animation): Animation;
export function startAt<T>(time: number, animation?: Animation): Animation | MonoTypeOperatorFunction<T> {
  takesNoOptions('startAt', arguments, 2);
  check(Number.isFinite(time), 'time of startAt()', time, "a finite number in the clock's unit, such as Date.now()");
  if (animation !== undefined) return animationOf(pinScore(scoreOf(animation, 'step of startAt()'), time));

  return (source$: Observable<T>) => reshape(source$, (score) => pinScore(score, time)) ?? pinUpstream(source$, time);
}
