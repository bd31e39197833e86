import type { Step } from './model.js';

/** Remembers one value for each step, for as long as it is asked for with the same time. Past `room` steps it forgets. */
export class Recent<T> {
  #known?: Map<Step, { time: number; value: T }>;

  get(step: Step, time: number, make: () => T, room = Infinity): T {
    const known = this.#known?.get(step);
    if (known?.time === time) return known.value;
    const value = make();
    if (!this.#known || this.#known.size > room) this.#known = new Map();
    this.#known.set(step, { time, value });
    return value;
  }
}
