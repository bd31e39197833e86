import { Observable, Subscription } from 'rxjs';
import { check } from '../core/check.js';
import { showing } from '../core/levels/stroke.js';
import { slack } from '../core/timeline/endings.js';
import { distance, type Moment } from './players/playhead.js';
import { offer, offeredHandover, type Handover, type Played } from './handover.js';

/** Far below anything that light can show, and far above the rounding of times. */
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
    const outer = offeredHandover();
    let lap = 0;
    let played: Played[] = [];
    let firstStart: Moment | undefined;
    let lastLength = NaN;
    let hasClock = true;
    let current = new Subscription();
    let isSubscribing = false;
    let next: Handover | undefined;

    const report = (one: Played | undefined): void => {
      if (one) played.push(one);
      else hasClock = false;
      outer.report?.(one);
    };

    /** What follows the lap that has just completed. */
    const following = (): Handover => {
      // A merge on a synchronous clock completes only after its last stream has.
      const during = offeredHandover().during ?? (isSubscribing ? played.at(-1)?.during : undefined);
      const inOrder = played.sort((a, b) => distance(b.end, a.end));
      played = [];
      const levels = showing(inOrder.flatMap((one) => one.levels));
      if (!during || inOrder.length === 0) {
        if (isSubscribing && hasClock) checkLap(0, laps);
        return { levels, pinShift: outer.pinShift };
      }
      const start = inOrder.map((one) => one.start).reduce((a, b) => (distance(a, b) < 0 ? b : a));
      const { origin, offset } = inOrder[inOrder.length - 1].end;
      const length = distance(start, { origin, offset });
      if (lap < laps) checkLap(length, laps);

      // Laps of one length that lie far in the past are not worth playing.
      const behind = Math.floor((during.tick.time - origin - offset) / length);
      const isSteady = length > 0 && Math.abs(length - lastLength) <= slack(offset);
      const worthPlaying = Math.min(MAX_LAPS_BEHIND, Math.ceil(during.tick.second / length));
      const skipped =
        isSteady && behind > MAX_LAPS_BEHIND ? Math.max(0, Math.min(behind - worthPlaying, laps - lap - 1)) : 0;
      lap += skipped;
      lastLength = length;
      const end = { origin, offset: offset + skipped * length };
      return { start: end, during, levels, pinShift: outer.pinShift + distance((firstStart ??= start), end) };
    };

    const complete = (): void => {
      try {
        lap++;
        const handover = following();
        if (lap < laps && hasClock) return playLap(handover);
        offer({ ...handover, pinShift: outer.pinShift, report: outer.report }, () => subscriber.complete());
      } catch (error) {
        subscriber.error(error);
      }
    };

    /** A lap that completes while it is being subscribed to queues the next, so that the stack stays flat. */
    const playLap = (handover: Handover): void => {
      next = handover;
      if (isSubscribing) return;
      isSubscribing = true;
      while (next && !subscriber.closed) {
        const offered = { ...next, report };
        next = undefined;
        const subscription = (current = new Subscription());
        const observer = { next: (value: T) => subscriber.next(value), error: (e: unknown) => subscriber.error(e) };
        subscription.add(offer(offered, () => source$.subscribe({ ...observer, complete })));
      }
      isSubscribing = false;
    };

    playLap(outer);
    return () => current.unsubscribe();
  });
}
