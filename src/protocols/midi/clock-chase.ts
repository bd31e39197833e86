import { Follower } from '../follower.js';
import type { MidiEvent } from '../../core/music/midi-event.js';
import { MAX_BUNCH, Pace } from '../pace.js';
import type { Tick } from '../../time/tick.js';
import { PULSES_PER_BEAT, PULSES_PER_SIXTEENTH } from './pulses.js';

/**
 * Pulses that are this many periods late, and stay so, follow a loss. One period is not enough: delivery on a grid
 * a little finer than the pulses skips a turn now and then, which looks just like one lost pulse.
 */
const LOSS = 1.5;
/** After a gap, pulses are watched for this many periods, and for at least two bunches. */
const WATCH = 6;
const MAX_DOUBTFUL = 192;
/** How far short of a beat the clock waits for that beat's pulse, in beats. */
const BRINK = 1e-4;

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
  /** The length of that gap, in milliseconds. */
  #gap = 0;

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
      this.#follower.advance(event.time, this.#limit(event.time));
      this.#follower.isRunning = false;
      this.#restart(this.#next + this.#doubtful.length);
      this.#isStopped = true;
    }
  }

  tickAt(millis: number): Tick | undefined {
    const tick = this.#follower.tickAt(millis, this.#limit(millis));
    return tick && { ...tick, isInBeats: true };
  }

  /** A sequencer that loops or stops at the end of a bar never plays the next beat, so a beat waits for its pulse. */
  #limit(millis: number): number {
    const isOverdue = millis - this.#lastPulse > this.#period() + MAX_BUNCH;
    return isOverdue || this.#doubtful.length > 0 ? Infinity : Math.ceil(this.#next / PULSES_PER_BEAT) - BRINK;
  }

  #locate(pulses: number): void {
    this.#follower.locate(pulses / PULSES_PER_BEAT);
    this.#restart(pulses);
  }

  #restart(next: number): void {
    this.#next = next;
    this.#pulsesHeard = 0;
    this.#doubtful = [];
    this.#follower.pace.restart();
  }

  #pulse(time: number): void {
    const follower = this.#follower;
    if (follower.advance(-Infinity) === undefined) this.#locate(0);
    const interval = time - this.#lastPulse;
    if (this.#pulsesHeard > 0 && interval > Math.max(follower.freewheel, this.#period() * 4 + MAX_BUNCH)) {
      const stoodAt = (follower.advance(time) ?? 0) * PULSES_PER_BEAT;
      this.#restart(Math.max(this.#next + this.#doubtful.length, Math.ceil(stoodAt)));
    }
    if (this.#doubtful.length > 0) this.#resolve(time);
    else if (this.#pulsesHeard >= PULSES_PER_SIXTEENTH && this.#isGap(interval)) {
      this.#doubtful = [time];
      this.#gap = interval;
    } else this.#count(time);
    this.#lastPulse = time;
    follower.run(time);
  }

  #resolve(time: number): void {
    const pulses = this.#doubtful;
    const period = this.#period();
    pulses.push(time);
    if (time - pulses[0] < Math.max(WATCH * period, 2 * MAX_BUNCH) && pulses.length < MAX_DOUBTFUL) return;
    this.#doubtful = [];

    const isMuchSlower = (pulses.length - 1) * period < (time - pulses[0]) / 2;
    if (isMuchSlower) return pulses.forEach((pulse) => this.#count(pulse));

    // How late each is, in periods, if none was lost. Those that came with the first had been held up.
    const settled = pulses
      .map((pulse, i) => this.#follower.pace.positionAt(pulse) * PULSES_PER_BEAT - this.#next - i)
      .filter((_, i) => pulses[i] - pulses[0] > period / 2 || i === pulses.length - 1);
    const mean = settled.reduce((sum, late) => sum + late) / settled.length;
    const wasHeldUp = pulses.length - settled.length > this.#gap / period / 2;
    const lost = !wasHeldUp && Math.min(...settled) > LOSS ? mean : 0;
    this.#next += pulses.length - 1 + Math.round(lost);
    this.#count(time);
  }

  #count(time: number): void {
    this.#follower.pace.mark(this.#next++ / PULSES_PER_BEAT, time);
    this.#pulsesHeard++;
  }

  /** At a fast tempo, heavy jitter alone can stretch an interval that far. */
  #isGap(interval: number): boolean {
    return interval > this.#period() + Math.max(LOSS * this.#period(), 8 * this.#follower.pace.jitter);
  }

  #period(): number {
    return this.#follower.pace.period / PULSES_PER_BEAT;
  }
}
