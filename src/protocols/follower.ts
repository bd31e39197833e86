import type { Pace } from './pace.js';
import type { Tick } from '../time/tick.js';

/** A position that moves at another device's pace, and goes backwards only when it is told to. */
export class Follower {
  isRunning = false;
  #position?: number;
  #locatedAt?: number;
  #runsUntil = 0;

  constructor(
    readonly pace: Pace,
    readonly freewheel: number,
  ) {}

  /** Seeks, and stands there. */
  locate(position: number): void {
    this.#position = position;
    this.#locatedAt = position;
    this.isRunning = false;
  }

  /** Moves on until `duration` milliseconds after this time. */
  run(time: number, duration = this.freewheel): void {
    this.#runsUntil = time + duration;
    this.isRunning = true;
  }

  /** Moves on to where it is at this time, but not past `limit`. Undefined until it has been located. */
  advance(millis: number, limit = Infinity): number | undefined {
    if (this.#position === undefined || !this.isRunning) return this.#position;
    const position = Math.min(limit, this.pace.positionAt(Math.min(millis, this.#runsUntil)));
    return (this.#position = Math.max(this.#position, position));
  }

  /** Advances, and gives the position as a tick. */
  tickAt(millis: number, limit?: number): Tick | undefined {
    const time = this.advance(millis, limit);
    const locatedAt = this.#locatedAt;
    if (time === undefined) return undefined;
    if (time !== locatedAt) this.#locatedAt = undefined;
    return { time, millis, second: 1000 / this.pace.period, locatedAt };
  }
}
