import { Follower } from '../follower.js';
import { Pace } from '../pace.js';
import type { Tick } from '../../time/tick.js';

/** Timecode further than this from where it should be has jumped or paused. In milliseconds, as all here. */
const TOLERANCE = 100;
/** Messages that were only held up have all come within this time. */
const BURST = 30;

/** A quarter frame at the slowest rate, rounded up. */
const NEXT_MESSAGE = 11;

/** Follows reports of timecode, telling jitter and hold-ups from jumps and pauses. */
export class TimecodeChase {
  readonly #follower: Follower;
  #last = { position: NaN, time: NaN };
  #lateSince?: number;
  /** Where the sender has stopped, unless it reports again. */
  #parking?: { readonly position: number; readonly time: number };

  constructor(freewheel: number) {
    this.#follower = new Follower(new Pace(1, 12), freewheel);
  }

  /** The sender names its position in full. Some do so as they run, so near the running time only silence means a stop. */
  park(position: number, time: number): void {
    const isNear = Math.abs(position - this.#last.position) <= TOLERANCE && time - this.#last.time <= TOLERANCE;
    if (!isNear || !this.#follower.isRunning) return this.#locate(position, time);
    this.#parking = { position, time };
    this.#follower.run(time, NEXT_MESSAGE);
  }

  /** The sender is at this position, and may be moving. */
  report(position: number, time: number): void {
    this.#settle(time);
    this.#parking = undefined;
    const follower = this.#follower;
    const step = position - this.#last.position;
    if (!(step > 0)) {
      const isStray = follower.isRunning && step >= -TOLERANCE && time - this.#last.time <= TOLERANCE;
      if (!isStray) this.#locate(position, time);
      return;
    }
    const lead = position - follower.pace.positionAt(time);
    if (lead > TOLERANCE) return this.#locate(position, time);
    if (lead < -TOLERANCE) {
      this.#lateSince ??= time;
      if (!follower.isRunning || time - this.#lateSince > BURST) this.#locate(position, time);
      return;
    }
    // The tail of a burst says nothing of the pace.
    if (this.#lateSince === undefined || time - this.#lateSince > BURST) {
      this.#lateSince = undefined;
      if (time - this.#last.time > step / 4) follower.pace.mark(position, time);
    }
    this.#last = { position, time };
    follower.run(time);
  }

  tickAt(millis: number): Tick | undefined {
    this.#settle(millis);
    const tick = this.#follower.tickAt(millis);
    return tick && { ...tick, second: 1000 };
  }

  #settle(now: number): void {
    if (this.#parking && now - this.#parking.time > TOLERANCE) this.#locate(this.#parking.position, this.#parking.time);
  }

  #locate(position: number, time: number): void {
    this.#parking = undefined;
    this.#follower.locate(position);
    this.#follower.pace.restart();
    this.#follower.pace.period = 1;
    this.#follower.pace.mark(position, time);
    this.#last = { position, time };
    this.#lateSince = undefined;
  }
}
