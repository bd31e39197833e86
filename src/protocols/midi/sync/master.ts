import type { MidiEvent } from '../../../core/music/midi-event.js';
import type { Tick } from '../../../time/tick.js';
import { Cadence } from './cadence.js';
import type { SyncCode } from './code.js';

/** A clock that ticks at one position for this many milliseconds has paused. */
const STILL = 75;
/** A seek shows at the next tick, a little past its target. This many seconds before that tick still count as played. */
const LOOK_BACK = 0.05;
/** A start from further back than this many seconds would take too long to catch up. */
const MAX_LATE = 0.25;
/** Messages are sent for two of the clock's intervals past its last tick, and for at least this many milliseconds. */
const MIN_FORESIGHT = 100;
/** A clock that gives no tick for this many milliseconds, and for two of its intervals, has stalled. */
const STALL = 1000;

/** Works out the messages that keep other devices with a clock. Times are real milliseconds. */
export class SyncMaster {
  readonly #code: SyncCode;
  readonly #cadence: Cadence;
  #tick?: Tick;
  /** The time between the last two ticks. Until there are two, a slow clock is assumed. */
  #interval = STALL;
  #movedAt = 0;
  #isRunning = false;
  /** Where it starts from when it next moves. */
  #from = 0;

  constructor(code: SyncCode) {
    this.#code = code;
    this.#cadence = new Cadence(code.step);
  }

  /** The starts, stops and positions that a tick calls for. */
  follow(tick: Tick): MidiEvent[] {
    const { time, millis, second, isMoving } = tick;
    const last = this.#tick;
    const isSeek = !last || this.#isSeek(last, tick);
    this.#tick = tick;
    if (last) this.#interval = millis - last.millis;
    if (time !== last?.time) this.#movedAt = millis;

    if (isMoving === false || millis - this.#movedAt >= STILL) return this.#stand(tick, time);
    if (isSeek) {
      const from = time - LOOK_BACK * second;
      // A clock that does not say whether it is moving must be seen to move.
      return isMoving ? [...this.#stop(millis), ...this.#start(tick, from)] : this.#stand(tick, from);
    }
    const hasMoved = time !== last.time;
    if (!this.#isRunning) return hasMoved ? this.#start(tick, this.#from) : [];
    this.#cadence.plan(hasMoved ? tick : undefined);
    return [];
  }

  /** What to send when the clock has ended. */
  end(millis: number): MidiEvent[] {
    return this.#tick ? this.#stand({ ...this.#tick, millis }, this.#tick.time) : [];
  }

  /** When the next message is due; Infinity if that waits for another tick. */
  get dueAt(): number {
    const horizon = (this.#tick?.millis ?? 0) + Math.max(MIN_FORESIGHT, 2 * this.#interval);
    const { dueAt } = this.#cadence;
    return dueAt <= horizon ? dueAt : Infinity;
  }

  /** The next message. One that is late carries the time at which it was due. */
  take(now: number): MidiEvent {
    const time = Math.min(now, this.dueAt);
    return this.#code.message(this.#cadence.take(), time);
  }

  #isSeek(last: Tick, tick: Tick): boolean {
    const step = tick.time - last.time;
    const seconds = Math.min(tick.millis - last.millis, Math.max(STALL, 2 * this.#interval)) / 1000;
    const most = seconds * Math.max(tick.second, last.second) + this.#code.leap;
    const least = this.#isRunning ? seconds * Math.min(tick.second, last.second) - this.#code.leap : 0;
    return step < 0 || step > most || (step > 0 && step < least);
  }

  #start(tick: Tick, from: number): MidiEvent[] {
    const departure = { from: Math.max(from, tick.time - MAX_LATE * tick.second), ahead: this.#cadence.ahead(tick) };
    const { events, first } = this.#code.start(departure, tick.millis);
    this.#isRunning = true;
    this.#cadence.start(first);
    this.#cadence.plan(tick);
    return events;
  }

  #stop(millis: number): MidiEvent[] {
    const wasRunning = this.#isRunning;
    this.#isRunning = false;
    this.#cadence.plan(undefined);
    return wasRunning ? this.#code.stop(millis) : [];
  }

  #stand({ time, millis }: Tick, from: number): MidiEvent[] {
    this.#from = from;
    return [...this.#stop(millis), ...this.#code.stand(time, millis)];
  }
}
