// `retry` subscribes again at once. If the new stream fails at once too, the two spin, and no timer or output ever runs.
// So an error that comes straight after another waits for the clock's next tick. The first error never waits.
import { first, Observable, type Subscriber } from 'rxjs';
import { describeTick, type Tick } from '../time/tick.js';
import { timebase } from '../time/timebase.js';
import { tagOf } from './links.js';

/** How far a stream had got when it failed. */
export interface Reached {
  readonly clock$?: Observable<number>;
  readonly tick?: Tick;
  /** Whether it was still being subscribed to. `retry` then tries again after the `error()` call, and not inside it. */
  readonly isSubscribing?: boolean;
}

interface Failure extends Reached {
  /** In real milliseconds. */
  readonly at: number;
  isRecent: boolean;
}

/** How many milliseconds a failure counts as recent: longer than `timer(0)` takes, and shorter than a frame. */
const RECENT = 2;
/** How many milliseconds an error waits for a clock that is silent, such as timecode that has not begun. */
const MAX_WAIT = 1000;

let latest: Failure | undefined;
/** The failure whose `error()` call is under way. */
let reporting: Failure | undefined;

/** One subscription to a stream on a clock, which may be a `retry` of one that has just failed. */
export class Attempt {
  readonly #clock$: Observable<number>;
  readonly #cause = reporting ?? latest;
  readonly #isStartedByError = reporting !== undefined;

  constructor(clock$: Observable<number>) {
    this.#clock$ = clock$;
  }

  /** A new clock gives its first tick at once. A `retry` that makes one each time must start at its second. */
  skipsFirst(tick: Tick): boolean {
    if (!this.#isStartedByError) return false;
    const { clock$ = this.#clock$ } = this.#cause!;
    return clock$ !== this.#clock$ || (tick.zero !== undefined && this.#isTooSoon({ tick }));
  }

  /** Ends the stream with an error: now, or at the next of `ticks$` if no time has passed since the failure before. */
  fail(subscriber: Subscriber<never>, error: unknown, reached: Reached, ticks$ = this.#clock$): void {
    const report = (tick = reached.tick): void =>
      failNow(subscriber, error, { ...reached, clock$: this.#clock$, tick });
    if (!this.#isTooSoon(reached)) return report();

    let isJoining = true;
    // What a clock gives as we join it, such as the value of a BehaviorSubject, is not its next tick.
    const isNext = (time: number, index: number): boolean =>
      index > 0 || !(isJoining || this.#isTooSoon({ tick: describeTick(time) }));
    subscriber.add(timebase().after(MAX_WAIT, report));
    subscriber.add(
      ticks$.pipe(first(isNext)).subscribe({ next: (time) => report(describeTick(time)), error: () => report() }),
    );
    isJoining = false;
  }

  #isTooSoon({ tick, isSubscribing }: Reached): boolean {
    const cause = this.#cause;
    if (!cause?.isRecent) return false;
    // A test may have gone from real time to virtual time, where the timer that ends `isRecent` cannot fire.
    const isNear = (millis: number): boolean => Math.abs(millis - cause.at) < MAX_WAIT;
    if (isSubscribing && cause.isSubscribing && isNear(timebase().now())) return true;
    if (tick?.zero !== undefined && isNear(tick.millis)) return true;
    // Other clocks tell no real time. One that replays its last tick, or starts again, gives no later time than before.
    return this.#clock$ === cause.clock$ && !!tick && !!cause.tick && tick.millis <= cause.tick.millis;
  }
}

/** Ends a stream with an error at once, in such a way that a stream which `retry` starts knows of it. */
export function failNow(subscriber: Subscriber<never>, error: unknown, reached: Reached = {}): void {
  const real = timebase();
  const outer = reporting;
  const failure: Failure = { ...reached, at: real.now(), isRecent: true };
  real.after(RECENT, () => {
    failure.isRecent = false;
    if (latest === failure) latest = undefined;
  });
  latest = reporting = failure;
  try {
    subscriber.error(error);
  } finally {
    reporting = outer;
  }
}

/** `defer` for a stream on a clock. If `create` throws, a `retry` goes at the pace of that clock. */
export function deferOn<T>(clock$: Observable<number>, create: () => Observable<T>): Observable<T> {
  return new Observable<T>(function (subscriber) {
    tagOf(subscriber).stream$ ??= this;
    try {
      return create().subscribe(subscriber);
    } catch (error) {
      return new Attempt(clock$).fail(subscriber, error, { isSubscribing: true });
    }
  });
}
