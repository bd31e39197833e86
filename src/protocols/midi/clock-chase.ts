import { Follower } from '../follower.js';
import type { MidiEvent } from '../../core/midi-event.js';
import { Pace } from '../pace.js';
import type { Tick } from '../../time/tick.js';

const PULSES_PER_BEAT = 24;
const PULSES_PER_SIXTEENTH = 6;
/** An interval of more than this many periods is a gap. */
const GAP = 1.6;
const MAX_DOUBTFUL = 192;

/** Follows MIDI clock messages, in beats. */
export class MidiClockChase {
  readonly #follower: Follower;
  #isStopped = false;
  /** The position of the next pulse, in pulses. */
  #next = 0;
  #pulsesHeard = 0;
  #lastPulse = 0;
  /** The times of pulses since a gap, until it is clear whether pulses were lost, held up, or are slower now. */
  #doubtful: number[] = [];

  constructor(freewheel: number) {
    this.#follower = new Follower(new Pace(500, 3), freewheel);
  }

  receive(event: MidiEvent): void {
    if (event.type === 'clock' && !this.#isStopped) this.#pulse(event.time);
    else if (event.type === 'songPosition') this.#locate(event.sixteenths * PULSES_PER_SIXTEENTH);
    else if (event.type === 'continue') this.#isStopped = false;
    else if (event.type === 'start') {
      this.#locate(0);
      this.#isStopped = false;
    } else if (event.type === 'stop') {
      this.#follower.stop(event.time);
      this.#restart(this.#next + this.#doubtful.length);
      this.#isStopped = true;
    }
  }

  tickAt(millis: number): Tick | undefined {
    const tick = this.#follower.tickAt(millis);
    return tick && { ...tick, isInBeats: true };
  }

  #locate(pulses: number): void {
    this.#follower.locate(pulses / PULSES_PER_BEAT);
    this.#restart(pulses);
  }

  #restart(next: number): void {
    [this.#next, this.#pulsesHeard, this.#doubtful] = [next, 0, []];
    this.#follower.pace.restart();
  }

  #pulse(time: number): void {
    const follower = this.#follower;
    if (!follower.tickAt(this.#lastPulse)) this.#locate(0);
    const interval = time - this.#lastPulse;
    if (this.#pulsesHeard > 0 && interval > Math.max(follower.freewheel, this.#period() * 4)) {
      const stoodAt = (follower.tickAt(time)?.time ?? 0) * PULSES_PER_BEAT;
      this.#restart(Math.max(this.#next + this.#doubtful.length, Math.ceil(stoodAt)));
    }
    if (this.#doubtful.length > 0) this.#resolve(time);
    else if (this.#pulsesHeard >= PULSES_PER_SIXTEENTH && this.#isGap(interval)) this.#doubtful.push(time);
    else this.#count(time);
    this.#lastPulse = time;
    follower.run(time);
  }

  #resolve(time: number): void {
    const pulses = this.#doubtful;
    pulses.push(time);
    const intervals = pulses.slice(1).map((pulse, i) => (pulse - pulses[i]) / this.#period());
    const ordinary = intervals.filter((periods) => periods > 0.5 && periods <= GAP);
    const isMuchSlower = intervals.slice(-2).every((periods) => periods > GAP);
    if (!isMuchSlower && ordinary.length < PULSES_PER_SIXTEENTH && pulses.length < MAX_DOUBTFUL) return;

    this.#doubtful = [];
    const mean = ordinary.reduce((sum, periods) => sum + periods, 0) / ordinary.length;
    if (!isMuchSlower && Math.abs(mean - 1) < 0.12) {
      const expected = Math.round(this.#follower.pace.positionAt(time) * PULSES_PER_BEAT);
      this.#next = Math.max(this.#next + pulses.length - 1, expected);
      this.#count(time);
    } else for (const pulse of pulses) this.#count(pulse);
  }

  #count(time: number): void {
    this.#follower.pace.mark(this.#next++ / PULSES_PER_BEAT, time);
    this.#pulsesHeard++;
  }

  /** At a fast tempo, heavy jitter alone can stretch an interval that far. */
  #isGap(interval: number): boolean {
    return interval > Math.max(GAP * this.#period(), this.#period() + 8 * this.#follower.pace.jitter);
  }

  #period(): number {
    return this.#follower.pace.period / PULSES_PER_BEAT;
  }
}
