import type { Pacing } from '../core/pacing.js';

/** When a driver may next be written to. Times are in milliseconds. */
export class RateLimit {
  readonly period: number;
  readonly #grace: number;
  #freeAt = -Infinity;
  /** How long the last write took to prepare. */
  #preparation = 0;
  #lastTurn = -Infinity;
  /** The time between the last two turns in which frames came. */
  #interval = Infinity;

  constructor({ maxFps = Infinity, grace = 0 }: Pacing) {
    this.period = 1000 / maxFps;
    this.#grace = grace;
  }

  get freeAt(): number {
    return this.#freeAt;
  }

  /**
   * When to write an in-between frame: at `freeAt`, or up to `grace` later if a newer frame is expected by then.
   * Without that wait, one extra write puts a driver that is barely faster than its clock out of step: it is then busy
   * whenever a frame comes, and its next ten writes are all stale.
   */
  get freshAt(): number {
    const lead = this.#lastTurn + this.#interval - this.#freeAt;
    const isWorthIt = this.#interval > this.period && lead > 0 && lead <= this.#grace && this.#lastTurn < this.#freeAt;
    return isWorthIt ? this.#freeAt + this.#grace : this.#freeAt;
  }

  /** Notes a turn of the event loop in which frames came, to foretell the next. */
  noteTurn(now: number): void {
    this.#interval = now - this.#lastTurn;
    this.#lastTurn = now;
  }

  /**
   * Notes a write that is ready now. The next will take as long to prepare, so it may start that much sooner, or a large
   * rig would fall behind its clock. The shorter of two such times is trusted, as one may include a stall.
   */
  noteWrite(started: number, now: number): void {
    this.#freeAt = now + this.period - Math.min(this.#preparation, now - started);
    this.#preparation = now - started;
  }
}
