import type { Pace } from './pace.js';
import type { Tick } from '../time/tick.js';

/** A position that moves at another device's pace, and goes backwards only when it is told to. */
export class Follower {
  isRunning = false;
  #position?: number;
  #heardAt = 0;

  constructor(
    readonly pace: Pace,
    readonly freewheel: number,
  ) {}

  /** Seeks, and stands there. */
  locate(position: number): void {
    [this.#position, this.isRunning] = [position, false];
  }

  /** Moves on until `freewheel` milliseconds after this time. */
  run(time: number): void {
    [this.#heardAt, this.isRunning] = [time, true];
  }

  /** Stands where it is at this time. */
  stop(time: number): void {
    this.tickAt(time);
    this.isRunning = false;
  }

  /** Undefined until it has been located. */
  tickAt(millis: number): Tick | undefined {
    if (this.#position === undefined) return undefined;
    if (this.isRunning) {
      this.#position = Math.max(this.#position, this.pace.positionAt(Math.min(millis, this.#heardAt + this.freewheel)));
    }
    return { time: this.#position, millis, second: 1000 / this.pace.period };
  }
}
