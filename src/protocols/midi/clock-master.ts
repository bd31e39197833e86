import type { MidiEvent } from '../../core/music/midi-event.js';
import { millisAt, type Tick } from '../../time/tick.js';
import { PULSES_PER_BEAT, PULSES_PER_SIXTEENTH } from './pulses.js';

/** Song position counts this many sixteenths, which is 1,024 bars, and then starts again. */
const SONG_POSITIONS = 16_384;
/** A clock that ticks at one position for this many milliseconds has paused. */
const STILL = 75;
/** A step that is this many beats longer than the tempo explains is a seek. */
const LEAP = 0.25;
/** A seek shows at the next tick, a little past its target. A sixteenth this many seconds back is still played. */
const LOOK_BACK = 0.05;

/** Works out the MIDI clock that keeps other devices with a clock in beats. Times are real milliseconds. */
export class MidiClockMaster {
  #tick?: Tick;
  #movedAt = 0;
  /** Where it starts from when it next moves, in beats. Undefined while it runs. */
  #standsAt?: number;
  /** The position of the next pulse, in pulses. */
  #next = 0;
  /** Pulses are foretold up to this time, so that they fall evenly between ticks. */
  #horizon = -Infinity;

  /** The starts, stops and song positions that a tick calls for. */
  follow(tick: Tick): MidiEvent[] {
    const { time, millis, second } = tick;
    const last = this.#tick;
    [this.#tick, this.#horizon] = [tick, -Infinity];
    if (!last) return this.stop(millis, (this.#standsAt = time));
    if (time === last.time) return millis - this.#movedAt >= STILL ? this.stop(millis, this.#standsAt ?? time) : [];
    this.#movedAt = millis;

    const explained = Math.min(1, (millis - last.millis) / 1000) * Math.max(second, last.second);
    if (time < last.time || time - last.time > explained + LEAP) return this.stop(millis, time - LOOK_BACK * second);
    this.#horizon = millis + 2 * (millis - last.millis);
    if (this.#standsAt === undefined) return [];
    const sixteenth = Math.max(0, Math.ceil(this.#standsAt * 4));
    [this.#next, this.#standsAt] = [sixteenth * PULSES_PER_SIXTEENTH, undefined];
    if (sixteenth === 0) return [{ type: 'start', time: millis }];
    return [
      { type: 'songPosition', time: millis, sixteenths: sixteenth % SONG_POSITIONS },
      { type: 'continue', time: millis },
    ];
  }

  /** A stop, if it was running. */
  stop(millis: number, standsAt = 0): MidiEvent[] {
    const wasRunning = this.#standsAt === undefined && this.#tick !== undefined;
    this.#standsAt = standsAt;
    return wasRunning ? [{ type: 'stop', time: millis }] : [];
  }

  /** When the next pulse is due; Infinity if that waits for another tick. */
  get nextPulseAt(): number {
    const due = this.#tick ? millisAt(this.#tick, this.#next / PULSES_PER_BEAT) : Infinity;
    return due <= this.#horizon ? due : Infinity;
  }

  pulse(millis: number): MidiEvent {
    this.#next++;
    return { type: 'clock', time: millis };
  }
}
