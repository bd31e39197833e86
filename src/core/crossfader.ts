import type { Recipe } from './frame.js';
import { definedPart, type Look } from './look.js';
import { sample, showing, startValues, type Stroke } from './stroke.js';
import { millisAt, type Tick } from './tick.js';
import { slack } from './timeline/endings.js';

interface Fade extends Look {
  readonly from: Float64Array;
  readonly start: number;
}

/** Channels that each head for their newest target, from wherever they are. */
export class Crossfader {
  readonly #duration: number;
  readonly #ease: (progress: number) => number;
  #settled: Look[] = [];
  /** Oldest first. Each is painted over those before it. */
  #fades: Fade[] = [];

  constructor(duration: number, ease: (progress: number) => number) {
    this.#duration = duration;
    this.#ease = ease;
  }

  get isMoving(): boolean {
    return this.#fades.length > 0;
  }

  /** Starts a fade to new targets, if any, and gives the frames that are due: end states, then the present one. */
  advance(tick: Tick, targets?: Look): Recipe[] {
    const { time, millis } = tick;
    // After a backward seek a fade starts again, rather than wait for the clock to come back.
    this.#fades = this.#fades.map((fade) => (fade.start > time ? { ...fade, start: time } : fade));
    const recipes = this.#finish(tick);
    const hasStarted = targets !== undefined && this.#start(targets, time);
    if (hasStarted) recipes.push(...this.#finish(tick));
    if (this.isMoving && recipes.at(-1)?.time !== time) {
      const strokes = this.#strokesAt(time);
      recipes.push({ time, millis, isEndState: false, source: this, strokes: () => strokes });
    }
    return recipes;
  }

  /** A channel that is already heading for its target carries on undisturbed. */
  #start({ layout, values }: Look, time: number): boolean {
    const aims = [...this.#settled, ...this.#fades.map((fade) => ({ layout: fade.layout, values: fade.values }))];
    const aimed = sample(aims, layout);
    const changed = definedPart(
      layout,
      values.map((value, i) => (value === aimed[i] ? NaN : value)),
    );
    if (changed.values.length === 0) return false;
    const from = startValues(sample(this.#strokesAt(time), changed.layout), changed);
    this.#fades = showing([...this.#fades, { ...changed, from, start: time }]);
    return true;
  }

  #finish(tick: Tick): Recipe[] {
    const recipes: Recipe[] = [];
    while (this.isMoving && this.#fades[0].start + this.#duration <= tick.time + slack(tick.time)) {
      const [{ layout, values, start }] = this.#fades.splice(0, 1);
      this.#settled = showing([...this.#settled, { layout, values }]);
      const time = start + this.#duration;
      const millis = millisAt(tick, time);
      const strokes = this.#strokesAt(time);
      recipes.push({ time, millis, isEndState: true, source: this, strokes: () => strokes, ended: [layout] });
    }
    return recipes;
  }

  #strokesAt(time: number): Stroke[] {
    const moving = this.#fades.map(({ layout, values, from, start }) => {
      return { layout, values, from, progress: this.#ease(Math.min((time - start) / this.#duration, 1)) };
    });
    return [...this.#settled, ...moving];
  }
}
