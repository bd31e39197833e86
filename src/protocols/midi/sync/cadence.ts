import { millisAt, type Tick } from '../../../time/tick.js';

/** To get messages back in step, the gaps between them shrink or grow by a fraction within these limits. */
const [MIN_BEND, MAX_BEND] = [0.04, 1 / 3];
/** Within those limits, the fraction is the one that would get them in step within this many milliseconds. */
const CLOSE_IN = 1000;

/**
 * Says when each of a row of messages is due, in real milliseconds. A start or a change of speed shows only at the next
 * tick, when some messages are late already. Receivers take their speed from the gaps, so those must not come in a
 * burst: the gaps bend a little until the row is back in step.
 */
export class Cadence {
  /** The number of the next message. */
  #next = 0;
  readonly #step: number;
  #tick?: Tick;
  /** When the last message was due. A late timer does not count, or a busy machine would fall ever further behind. */
  #lastAt = -Infinity;
  /** A new tick may bring the next message forward, but not to a time that is already past. */
  #notBefore = -Infinity;
  #hasBegun = false;

  /** `step` is the distance between messages, in the clock's unit. */
  constructor(step: number) {
    this.#step = step;
  }

  /** Begins a new row, with the message of this number. */
  start(first: number): void {
    this.#next = first;
    this.#hasBegun = false;
    this.#tick = undefined;
  }

  /** Plans by this tick from now on. Without one, nothing is due. */
  plan(tick: Tick | undefined): void {
    if (tick) this.#notBefore = Math.min(tick.millis, this.dueAt);
    this.#tick = tick;
  }

  /** The first position at which a message would be neither late nor too close to the last. */
  ahead({ time, millis, second }: Tick): number {
    return time + Math.max(0, this.#step - ((millis - this.#lastAt) * second) / 1000);
  }

  get dueAt(): number {
    const tick = this.#tick;
    if (!tick) return Infinity;
    const gap = (this.#step * 1000) / tick.second;
    // Two times pull on the message: that of its place on the clock, and one even gap after the last message.
    const inStep = millisAt(tick, this.#next * this.#step);
    const even = this.#lastAt + gap;
    const bend = gap * Math.min(MAX_BEND, Math.max(MIN_BEND, Math.abs(inStep - even) / CLOSE_IN));
    // After a silence there is no evenness to keep, so the message may as well wait for its place.
    const isUnbroken = this.#hasBegun && even + gap > tick.millis;
    const earliest = Math.max(this.#notBefore, even - bend);
    const latest = isUnbroken ? even + bend : Infinity;
    return Math.max(earliest, Math.min(inStep, latest));
  }

  /** Counts the next message as sent, and gives its number. */
  take(): number {
    this.#lastAt = this.dueAt;
    this.#hasBegun = true;
    return this.#next++;
  }
}
