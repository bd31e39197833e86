import type { Timebase } from './timebase.js';

/** A wait that something else can cut short. Only one is under way at a time. */
export class Nap {
  readonly #time: Timebase;
  #wake?: () => void;

  constructor(time: Timebase) {
    this.#time = time;
  }

  /** Resolves after a delay in milliseconds, or as soon as it is woken. */
  take(delay: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.#time.after(delay, resolve);
      this.#wake = () => {
        cancel();
        resolve();
      };
    });
  }

  wake(): void {
    this.#wake?.();
  }
}
