import type { Cancel, Timebase } from '../time/timebase.js';

/** One timer, which can be set again and again. Times are in milliseconds. */
export class Alarm {
  readonly #time: Timebase;
  readonly #onRing: () => void;
  #cancel?: Cancel;
  #ringsAt = Infinity;

  constructor(time: Timebase, onRing: () => void) {
    this.#time = time;
    this.#onRing = onRing;
  }

  /** A delay of `Infinity` only clears it. */
  ringAfter(delay: number, now: number): void {
    this.clear();
    if (delay === Infinity) return;
    this.#ringsAt = now + delay;
    this.#cancel = this.#time.after(delay, () => {
      this.#ringsAt = Infinity;
      this.#onRing();
    });
  }

  /**
   * Like `ringAfter`, but keeps a timer that will ring sooner. Every frame puts the keep-alive off, and a new timer for
   * each would cost a lot.
   */
  ringWithin(delay: number, now: number): void {
    if (delay === Infinity || now + delay < this.#ringsAt) this.ringAfter(delay, now);
  }

  clear(): void {
    this.#cancel?.();
    this.#ringsAt = Infinity;
  }
}
