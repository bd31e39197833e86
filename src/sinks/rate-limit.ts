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
   * The same, or a little later if the next frame is expected by then. A driver that is barely faster than its clock
   * would otherwise follow one extra write with ten stale ones, each making it busy when the next frame comes.
   */
  get freshAt(): number {
    const lead = this.#lastTurn + this.#interval - this.#freeAt;
    const isWorthIt = this.#interval > this.period && lead > 0 && lead <= this.#grace && this.#lastTurn < this.#freeAt;
    return isWorthIt ? this.#freeAt + this.#grace : this.#freeAt;
  }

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
