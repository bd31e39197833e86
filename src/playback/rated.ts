import { Observable, share } from 'rxjs';
import { clampFraction, quote, warnOnce } from '../core/check.js';
import { announceTick, describeTick, type Tick } from '../time/tick.js';
import { timebase } from '../time/timebase.js';

/** A shared clock that runs at a live multiple of another's rate. */
export function rated(clock$: Observable<number>, factor$: Observable<number>): Observable<number> {
  return new Observable<number>((subscriber) => {
    const real = timebase();
    const onBad = warnOnce();
    const error = (thrown: unknown): void => subscriber.error(thrown);
    // The time is always worked out from the last change, so ticks add no error.
    // At the last change, the clock that we follow showed `given` and ours showed `own`.
    let anchor = { given: 0, own: 0, factor: 1 };
    let change: { factor: number; at: number } | undefined;
    let last: Tick | undefined;
    const ownAt = (time: number): number => anchor.own + (time - anchor.given) * anchor.factor;

    function setFactor(factor: number): void {
      if (Number.isFinite(factor)) change = { factor: Math.max(factor, 0), at: real.now() };
      else onBad(`The factor of speed() is ${quote(factor)}: use a number, 0 or more.`);
    }

    function next(time: number): void {
      const tick = describeTick(time);
      if (!last) anchor = { given: time, own: time, factor: 1 };
      if (change) {
        // Our own clocks tell their real time, so a change between two ticks counts from its own instant.
        const from = last ?? tick;
        const share = tick.zero ? clampFraction((change.at - from.millis) / (tick.millis - from.millis)) : 0;
        const given = from.time + (time - from.time) * share;
        anchor = { given, own: ownAt(given), factor: change.factor };
      }
      last = tick;
      change = undefined;
      const second = tick.second * (anchor.factor || 1);
      announceTick({ ...tick, time: ownAt(time), second, zero: tick.zero && subscriber }, (own) =>
        subscriber.next(own),
      );
    }

    subscriber.add(factor$.subscribe({ next: setFactor, error }));
    return clock$.subscribe({ next, error, complete: () => subscriber.complete() });
  }).pipe(share());
}
