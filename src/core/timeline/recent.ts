import type { Step } from './step.js';

/** Remembers one value for each step, for as long as it is asked for with the same time. Past `room` steps it forgets. */
export class Recent<T> {
  readonly #known = new Map<Step, { time: number; value: T }>();

  get(step: Step, time: number, make: () => T, room = Infinity): T {
    const known = this.#known.get(step);
    if (known?.time === time) return known.value;
    const value = make();
    if (this.#known.size > room) this.#known.clear();
    this.#known.set(step, { time, value });
    return value;
  }
}
