import { filter, map, type Observable } from 'rxjs';
import { clampShare, describeByte, isByte, quote, warn } from '../core/check.js';
import { warnOnce } from '../core/levels/levels.js';

/** A fader of a running show, held to 0 to 1. A value that is no number must not black the stage out, and is left out. */
export function liveShare(what: string, values$: Observable<number>): Observable<number> {
  const onBad = warnOnce();
  let hasWarned = false;
  return values$.pipe(
    filter((value) => {
      if (isByte(value) && !hasWarned) warn(`The ${what} is ${describeByte(value)}`);
      hasWarned ||= isByte(value);
      const isBad = Number.isNaN(Number(value));
      if (isBad) onBad(`The ${what} is ${quote(value)}: use a number from 0 to 1.`);
      return !isBad;
    }),
    map(clampShare),
  );
}
