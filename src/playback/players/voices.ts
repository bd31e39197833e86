import type { Recipe } from '../../core/levels/frame.js';
import type { Layout } from '../../core/levels/layout.js';
import type { Look } from '../../core/levels/look.js';
import type { Chart } from '../../core/mixing/chart.js';
import { NoteMixer } from '../../core/mixing/note-mixer.js';
import { isDue, slack } from '../../core/times.js';
import { millisAt, type Tick } from '../../time/tick.js';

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
  readonly #mixer: NoteMixer;
  /** The time of the next corner of any voice. */
  #next = Infinity;

  constructor(adsr: Adsr, chart: Chart) {
    this.#mixer = new NoteMixer(chart);
    this.#adsr = adsr;
  }

  get isMoving(): boolean {
    return this.#next < Infinity;
  }

  start(look: Look, peak: number, time: number): Voice {
    const { attack, decay, sustain } = this.#adsr;
    const peakTime = time + attack;
    const ahead = [{ time: peakTime, gain: peak, isEndState: true }];
    if (sustain < 1) ahead.push({ time: peakTime + decay, gain: peak * sustain, isEndState: true });
    const voice = { look, peakTime, ahead, passed: { time, gain: 0, isEndState: false } };
    if (this.#voices.push(voice) > MAX_VOICES) this.#voices.shift();
    this.#findNext();
    this.#mixer.learn(look.layout);
    return voice;
  }

  /** The attack always finishes first: a drum pad lets go at once, and its note must still be seen. */
  release(voice: Voice, time: number): void {
    const from = Math.max(time, voice.peakTime, voice.passed.time);
    const ahead = voice.ahead.filter((point) => point.time <= from);
    const gain = gainAt(ahead.at(-1) ?? voice.passed, voice.ahead[ahead.length], from);
    const silence = { time: from + this.#adsr.release, gain: 0, isEndState: true };
    voice.ahead = [...ahead, { time: from, gain, isEndState: false }, silence];
    this.#findNext();
  }

  /** Ends every note at once. */
  silence(time: number): void {
    for (const voice of this.#voices) voice.ahead = [{ time, gain: 0, isEndState: true }];
    this.#findNext();
  }

  /**
   * Passes the corners up to `until`, as far as the next end state. Those of one instant make one, so a chord is one
   * step; but each voice gives it only one corner, so a note of no length is still seen.
   */
  nextEndState(now: Tick, until: number): Recipe | undefined {
    while (this.#next <= until) {
      const time = this.#next;
      const ended = this.#voices.filter((voice) => pass(voice, time + slack(time))).map(({ look }) => look.layout);
      this.#voices = this.#voices.filter(({ passed, ahead }) => ahead.length > 0 || passed.gain > 0);
      this.#findNext();
      if (ended.length > 0) return this.#recipe(now, time, ended);
    }
    return undefined;
  }

  present(now: Tick): Recipe {
    return this.#recipe(now, now.time);
  }

  #findNext(): void {
    this.#next = this.#voices.reduce((first, { ahead }) => Math.min(first, ahead[0]?.time ?? Infinity), Infinity);
  }

  #recipe(now: Tick, time: number, ended?: Layout[]): Recipe {
    const notes = this.#voices.map(({ look, passed, ahead }) => ({ look, gain: gainAt(passed, ahead[0], time) }));
    const { strokes, rest, released } = this.#mixer.mix(notes);
    return {
      time,
      millis: millisAt(now, time),
      isEndState: ended !== undefined,
      source: this,
      strokes,
      rest,
      released,
      ended,
    };
  }
}

/** Moves a voice past its corners up to a time, and tells whether it stopped at an end state. */
function pass(voice: Voice, time: number): boolean {
  while (voice.ahead[0]?.time <= time) {
    voice.passed = voice.ahead.shift()!;
    if (voice.passed.isEndState) return true;
  }
  return false;
}

function gainAt(from: Point, to: Point | undefined, time: number): number {
  if (!to || isDue(time, from.time)) return from.gain;
  return from.gain + (to.gain - from.gain) * Math.min((time - from.time) / (to.time - from.time), 1);
}
