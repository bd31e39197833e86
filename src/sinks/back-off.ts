import type { Cancel, Timebase } from '../time/timebase.js';

const FIRST_DELAY = 100;
const LAST_DELAY = 1000;

/** The waits between tries to open a device: 100 ms, doubling up to a second. */
export class BackOff {
  readonly #time: Timebase;
  #delay = FIRST_DELAY;
  #cancel?: Cancel;

  constructor(time: Timebase) {
    this.#time = time;
  }

  wait(how: 'after' | 'inBackground', retry: () => void): void {
    this.#cancel = this.#time[how](this.#delay, () => {
      this.#cancel = undefined;
      retry();
    });
    this.#delay = Math.min(this.#delay * 2, LAST_DELAY);
  }

  /** Makes the next wait the shortest. */
  reset(): void {
    this.#delay = FIRST_DELAY;
  }

  /** Tells whether there was a wait to cancel. */
  cancel(): boolean {
    const cancel = this.#cancel;
    this.#cancel = undefined;
    cancel?.();
    return cancel !== undefined;
  }
}
