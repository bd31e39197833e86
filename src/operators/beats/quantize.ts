import {
  defer,
  endWith,
  ignoreElements,
  map,
  merge,
  mergeMap,
  takeWhile,
  tap,
  type Observable,
  type OperatorFunction,
} from 'rxjs';
import { takesNoOptions } from '../../core/unread-options.js';
import { checkClock } from '../check-clock.js';
import { pulses } from './pulses.js';

/** A value that was held until a beat or bar. */
export interface Quantized<T> {
  /** The exact time of that beat or bar, in the clock's unit. */
  readonly time: number;
  readonly value: T;
}

/** While a clock stands still, only the newest of the held values are kept. */
const MAX_HELD = 10_000;

/**
 * Holds each value until the clock passes the next multiple of `length`: 1 for the next beat, 4 for the next bar.
 *
 * ```text
 * beats                |-------|-------|
 * values               --a--b-----c----
 * quantize(beats, 1)   --------(ab)----c
 * ```
 *
 * @example go$.pipe(quantize(beats, 4), trigger(beats, () => drop))
 */
export function quantize<T>(clock$: Observable<number>, length = 1): OperatorFunction<T, Quantized<T>> {
  takesNoOptions('quantize', arguments, 2);
  checkClock('quantize', clock$);
  const pulses$ = clock$.pipe(pulses(length));
  return (values$) =>
    defer(() => {
      const held: T[] = [];
      let hasEnded = false;
      const hold = (value: T): void => void (held.push(value) > MAX_HELD && held.shift());
      const ended$ = values$.pipe(
        tap({ next: hold, complete: () => (hasEnded = true) }),
        ignoreElements(),
        endWith([]),
      );
      const due$ = pulses$.pipe(map(({ time }) => held.splice(0).map((value) => ({ time, value }))));
      return merge(ended$, due$).pipe(
        takeWhile(() => !hasEnded || held.length > 0, true),
        mergeMap((due) => due),
      );
    });
}
