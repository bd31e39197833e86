import { isObservable } from 'rxjs';
import { check } from '../core/check.js';

/** Operators on a stream of events take their clock as the first argument, which is easily left out. */
export function checkClock(call: string, clock$: unknown): void {
  check(isObservable(clock$), `first argument of ${call}()`, clock$, 'a clock, such as clock() or beatClock()');
}
