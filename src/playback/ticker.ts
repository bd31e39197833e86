import { share, Subscription, takeWhile, type Observable, type Observer, type Subscriber } from 'rxjs';
import { check } from '../core/check.js';
import { isSameInstant } from '../core/times.js';
import { describeTick, type Tick } from '../time/tick.js';
import { apart } from './handover.js';
import type { During } from './found.js';
import { Attempt, failNow } from './retries.js';

/** One player's subscription to its clock, which an heir can take over so that the clock does not start again. */
export class Ticker {
  readonly #clock$: Observable<number>;
  readonly #subscription = new Subscription();
  #ticks$: Observable<number>;
  readonly #attempt: Attempt;
  #isSubscribing = false;
  #hasClockFailed = false;
  /** The newest time of the clock of the stream before. If our first tick has that time too, the two clocks agree. */
  #otherTime?: number;
  #watching?: Subscription;

  constructor(clock$: Observable<number>) {
    this.#clock$ = clock$;
    this.#ticks$ = clock$.pipe(share());
    this.#attempt = new Attempt(clock$);
  }

  /** Gives ticks for as long as `onTick` returns true. */
  start(before: During | undefined, onTick: (tick: Tick) => boolean, ending: Omit<Observer<never>, 'next'>): void {
    // The stream before ended on a tick that the clock has already sent. Its heir takes that tick from it, and must
    // not hear it again from a clock that replays its last value.
    let missed = before?.clock$ === this.#clock$ ? before.tick : undefined;
    if (missed) this.#ticks$ = before!.ticks$;
    else if (before && !before.tick.zero) this.#watch(before.ticks$);
    if (missed && !onTick(missed)) return;

    let isFirst = true;
    const take = (time: number): boolean => {
      check(Number.isFinite(time), 'time from the clock', time, REMEDY);
      const isSkipped =
        (isFirst && this.#attempt.skipsFirst(describeTick(time))) || (missed !== undefined && time <= missed.time);
      isFirst = false;
      return isSkipped || apart(() => onTick(describeTick(time)));
    };
    const error = (thrown: unknown): void => {
      this.#hasClockFailed = true;
      ending.error(thrown);
    };
    this.#isSubscribing = true;
    this.#subscription.add(this.#ticks$.pipe(takeWhile(take)).subscribe({ ...ending, error }));
    this.#isSubscribing = false;
    missed = undefined;
  }

  /**
   * Whether this clock goes on from that of the stream before, as two calls of `clock()` do. If not, the end of that
   * stream means nothing here, and we start at our first tick.
   */
  carriesOn({ clock$, tick: last }: During, first: Tick): boolean {
    this.#watching?.unsubscribe();
    if (clock$ === this.#clock$) return true;
    if (this.#otherTime !== undefined) return isSameInstant(first.time, this.#otherTime);
    return first.zero === last.zero && first.time >= last.time && first.time - last.time <= last.second;
  }

  /** What another stream needs to join this clock at a tick that it has already sent. */
  during(tick: Tick): During {
    return { tick, clock$: this.#clock$, ticks$: this.#ticks$ };
  }

  /** Ends the stream with an error, at a pace that a `retry` can follow. `tick` is the last that it played. */
  fail(subscriber: Subscriber<never>, error: unknown, tick: Tick | undefined): void {
    const reached = { clock$: this.#clock$, tick, isSubscribing: this.#isSubscribing };
    // A clock that has failed has no next tick to wait for.
    if (this.#hasClockFailed) failNow(subscriber, error, reached);
    else this.#attempt.fail(subscriber, error, reached, this.#ticks$);
  }

  stop(): void {
    this.#subscription.unsubscribe();
  }

  #watch(ticks$: Observable<number>): void {
    this.#watching = ticks$.subscribe({ next: (time) => (this.#otherTime = time), error() {} });
    this.#subscription.add(this.#watching);
  }
}

const REMEDY = 'a clock such as clock(), and join animations with sequence()';
