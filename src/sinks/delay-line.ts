import type { Timebase } from '../time/timebase.js';

/** Past this many entries the oldest are let through early, so that memory stays bounded. */
const MAX_WAITING = 500_000;

/** Runs work a fixed time after it was handed in, in order, on one timer. */
export class DelayLine {
  readonly #time: Timebase;
  readonly #delay: number;
  readonly #waiting = new Map<number, { due: number; work: () => void }>();
  #first = 0;
  #turnDue?: number;

  constructor(time: Timebase, delay: number) {
    this.#time = time;
    this.#delay = delay;
  }

  run(work: () => void): void {
    if (this.#delay === 0) return work();
    // What arrives in one turn leaves in one turn.
    if (this.#turnDue === undefined) {
      this.#turnDue = this.#time.now() + this.#delay;
      this.#time.afterTurn(() => (this.#turnDue = undefined));
    }
    if (this.#waiting.size === 0) this.#time.after(this.#delay, () => this.#release());
    this.#waiting.set(this.#first + this.#waiting.size, { due: this.#turnDue, work });
    if (this.#waiting.size > MAX_WAITING) this.#runFirst();
  }

  #release(): void {
    const now = this.#time.now();
    for (let next; (next = this.#waiting.get(this.#first)); this.#runFirst()) {
      if (next.due - now > 1e-6) return void this.#time.after(next.due - now, () => this.#release());
    }
  }

  #runFirst(): void {
    const { work } = this.#waiting.get(this.#first)!;
    this.#waiting.delete(this.#first++);
    work();
  }
}
