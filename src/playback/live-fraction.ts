import { filter, map, type Observable } from 'rxjs';
import { clampFraction, describeByte, isByte, quote, warn, warnOnce } from '../core/check.js';
import { tagged } from './links.js';

/** A fader of a running show, held to 0 to 1. A value that is no number must not black the stage out, and is left out. */
export function liveFraction(what: string, values$: Observable<number>): Observable<number> {
  const onBad = warnOnce();
  let hasWarned = false;
  return values$.pipe(
    // If a tween moves the fader, its levels never reach the lights, and the next stream must not start from them.
    tagged({ isPrivate: true }),
    filter((value) => {
      if (isByte(value) && !hasWarned) warn(`The ${what} is ${describeByte(value)}`);
      hasWarned ||= isByte(value);
      const isBad = Number.isNaN(Number(value));
      if (isBad) onBad(`The ${what} is ${quote(value)}: use a number from 0 to 1.`);
      return !isBad;
    }),
    map(clampFraction),
  );
}
