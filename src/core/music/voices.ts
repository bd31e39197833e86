import type { Recipe } from '../frame.js';
import { fullScale, hasSlot, indexFrom, type Layout } from '../layout.js';
import { EMPTY_LOOK, type Look } from '../look.js';
import { unite } from '../stroke.js';
import { millisAt, type Tick } from '../tick.js';
import { slack } from '../timeline/endings.js';

/** Three durations and, for `sustain`, a share of the peak. */
export interface Adsr {
  readonly attack: number;
  readonly decay: number;
  readonly sustain: number;
  readonly release: number;
}

/** A corner of an envelope. */
interface Point {
  readonly time: number;
  readonly gain: number;
  /** Whether the wire must show it. */
  readonly isEndState: boolean;
}

/** One sounding note: a look, and the corners of its envelope. */
export interface Voice {
  readonly look: Look;
  readonly peakTime: number;
  passed: Point;
  ahead: Point[];
}

/** Past this many, the oldest note is cut off. */
const MAX_VOICES = 4096;

/** Looks that rise and fall with envelopes. Where they share a channel the highest wins. */
export class Voices {
  readonly #adsr: Adsr;
  #voices: Voice[] = [];
  /** Every channel that a note has lit. */
  #layout: Layout = EMPTY_LOOK.layout;

  constructor(adsr: Adsr) {
    this.#adsr = adsr;
  }

  get isMoving(): boolean {
    return this.#voices.some(({ ahead }) => ahead.length > 0);
  }

  start(look: Look, peak: number, time: number): Voice {
    const { attack, decay, sustain } = this.#adsr;
    const peakTime = time + attack;
    const ahead = [{ time: peakTime, gain: peak, isEndState: true }];
    if (sustain < 1) ahead.push({ time: peakTime + decay, gain: peak * sustain, isEndState: true });
    const voice = { look, peakTime, ahead, passed: { time, gain: 0, isEndState: false } };
    if (this.#voices.push(voice) > MAX_VOICES) this.#voices.shift();

    const known = this.#layout;
    if (look.layout.slots.some((slot) => !hasSlot(known, slot))) {
      this.#layout = unite([known, look.layout]);
    }
    return voice;
  }

  /** The attack always finishes first: a drum pad lets go at once, and its note must still be seen. */
  release(voice: Voice, time: number): void {
    const from = Math.max(time, voice.peakTime, voice.passed.time);
    const ahead = voice.ahead.filter((point) => point.time <= from);
    const gain = gainAt(ahead.at(-1) ?? voice.passed, voice.ahead[ahead.length], from);
    const silence = { time: from + this.#adsr.release, gain: 0, isEndState: true };
    voice.ahead = [...ahead, { time: from, gain, isEndState: false }, silence];
  }

  /** Ends every note at once. */
  silence(time: number): void {
    for (const voice of this.#voices) voice.ahead = [{ time, gain: 0, isEndState: true }];
  }

  /** An end state for each corner that has fallen due. */
  endStates(now: Tick): Recipe[] {
    const recipes: Recipe[] = [];
    for (let voice; (voice = this.#nextDue(now.time + slack(now.time)));) {
      voice.passed = voice.ahead.shift()!;
      const { time, isEndState } = voice.passed;
      if (isEndState) recipes.push({ ...this.#recipe(now, time), isEndState, ended: [voice.look.layout] });
    }
    this.#voices = this.#voices.filter(({ passed, ahead }) => ahead.length > 0 || passed.gain > 0);
    return recipes;
  }

  present(now: Tick): Recipe {
    return this.#recipe(now, now.time);
  }

  #nextDue(due: number): Voice | undefined {
    let first: Voice | undefined;
    for (const voice of this.#voices) {
      const time = voice.ahead[0]?.time ?? Infinity;
      if (time <= due && (!first || time < first.ahead[0].time)) first = voice;
    }
    return first;
  }

  #recipe(now: Tick, time: number): Recipe {
    const layout = this.#layout;
    const lit = this.#voices.map(({ look, passed, ahead }) => ({ look, gain: gainAt(passed, ahead[0], time) }));
    let strokes: Look[] | undefined;
    const millis = millisAt(now, time);
    return { time, millis, isEndState: false, source: this, strokes: () => (strokes ??= [highest(lit, layout)]) };
  }
}

function gainAt(from: Point, to: Point | undefined, time: number): number {
  if (!to || time <= from.time) return from.gain;
  return from.gain + (to.gain - from.gain) * Math.min((time - from.time) / (to.time - from.time), 1);
}

function highest(lit: readonly { look: Look; gain: number }[], layout: Layout): Look {
  const values = new Float64Array(layout.slots.length);
  for (const { look, gain } of lit) {
    look.layout.slots.forEach((slot, i) => {
      const index = indexFrom(layout, slot);
      const widening = fullScale(layout.pairs?.[index]) / fullScale(look.layout.pairs?.[i]);
      values[index] = Math.max(values[index], look.values[i] * widening * gain);
    });
  }
  return { layout, values };
}
