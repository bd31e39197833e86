import { defer, finalize, type Observable } from 'rxjs';
import { takesNoOptions } from '../../core/unread-options.js';

let count = 0;

/** How many animation loops are playing to a subscriber now. A number that only grows is a leak. */
export function runningLoops(): number {
  takesNoOptions('runningLoops', arguments, 0);
  return count;
}

/** Counts a loop as running for as long as it is subscribed to its clock. */
export function countAsRunning<T>(ticks$: Observable<T>): Observable<T> {
  return defer(() => {
    count++;
    return ticks$.pipe(finalize(() => count--));
  });
}
