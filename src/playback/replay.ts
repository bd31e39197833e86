import { Observable } from 'rxjs';
import { check } from '../core/check.js';
import { slack } from '../core/times.js';
import { distance, type Moment } from '../time/moment.js';
import { isFinishing } from './handover.js';
import type { Handover } from './found.js';
import { tagged, type Tag } from './links.js';
import { observe } from './observe.js';

/** The shortest lap, in the clock's unit: far below anything that light can show, and far above the rounding of times. */
const MIN_LAP = 1e-4;
/** After a stall, at most this many laps are played to catch up. */
const MAX_LAPS_BEHIND = 1000;
/** More laps than this that take no time would freeze the program. */
const MAX_INSTANT_LAPS = 1_000_000;

export function checkLap(duration: number, laps: number): void {
  const what = `duration of a lap of repeat(${laps})`;
  check(duration < Infinity, what, duration, 'an animation that ends');
  check(
    duration >= MIN_LAP || (duration === 0 && laps <= MAX_INSTANT_LAPS),
    what,
    duration,
    `at least ${MIN_LAP}: add a hold()`,
  );
}

/** `repeat` for any stream: subscribes again for each lap, handing on the time and levels of the animations inside. */
export function replay<T>(source$: Observable<T>, laps: number): Observable<T> {
  return new Observable<T>((subscriber) => {
    let lap = 0;
    let firstStart: Moment | undefined;
    let lastLength = NaN;
    let isSubscribing = false;
    let next: Tag | undefined;

    /** The tag for the lap after one that has just completed. */
    const following = (tag: Tag): Tag => {
      const { levels = [], began, start: end, during } = tag.left ?? ({} as Partial<Handover>);
      // The next lap starts at the end of this one only if an animation has just ended it, and not a timer that
      // outlasted the animation. On a synchronous clock such as from([0, 25]), a `merge` completes after the animation's
      // `complete()` call has returned, but while we are still subscribing: that counts too.
      if (!began || !end || !during || !(isFinishing(tag) || isSubscribing)) {
        if (isSubscribing) checkLap(0, laps);
        return { lapShift: 0, offer: { levels, start: undefined, during: undefined, isPinned: false } };
      }
      const length = distance(began, end);
      checkLap(length, laps);

      // After a long stall, playing every missed lap would freeze the show. Laps of a steady length are skipped.
      const behind = Math.floor((during.tick.time - end.origin - end.offset) / length);
      const isSteady = length > 0 && Math.abs(length - lastLength) <= slack(end.offset);
      const worthPlaying = Math.min(MAX_LAPS_BEHIND, Math.ceil(during.tick.second / length));
      const skipped =
        isSteady && behind > MAX_LAPS_BEHIND ? Math.max(0, Math.min(behind - worthPlaying, laps - lap - 1)) : 0;
      lap += skipped;
      lastLength = length;
      const start = { origin: end.origin, offset: end.offset + skipped * length };
      return { lapShift: distance((firstStart ??= began), start), offer: { levels, start, during, isPinned: false } };
    };

    /** A lap that completes while it is being subscribed to queues the next, so that the stack stays flat. */
    const playLap = (first: Tag): void => {
      next = first;
      if (isSubscribing) return;
      isSubscribing = true;
      while (next && !subscriber.closed) {
        const tag: Tag = next;
        next = undefined;
        observe(source$.pipe(tagged(tag)), subscriber, {
          next: (value) => subscriber.next(value),
          complete: () => (++lap < laps && !tag.hasLostClock ? playLap(following(tag)) : subscriber.complete()),
        });
      }
      isSubscribing = false;
    };

    playLap({ lapShift: 0, offer: {} });
  });
}
