import { resolveEasing } from '../../core/easing.js';
import type { Recipe } from '../../core/levels/frame.js';
import { definedPart, EMPTY_LOOK, type Look } from '../../core/levels/look.js';
import { sample, showing, startValues, type Stroke } from '../../core/levels/stroke.js';
import { millisAt, type Tick } from '../../time/tick.js';
import { slack } from '../../core/timeline/endings.js';

/** How long channels take to rise and to fall, and along what curve. */
export interface FadeTiming {
  readonly rise: number;
  readonly fall: number;
  readonly ease: (progress: number) => number;
}

interface Fade extends Look {
  readonly from: Float64Array;
  readonly start: number;
  readonly duration: number;
  readonly ease: FadeTiming['ease'];
}

const isFade = (look: Look): look is Fade => 'from' in look;
const endOf = ({ start, duration }: Fade): number => start + duration;
const aimOf = ({ layout, values }: Look): Look => ({ layout, values });

/** Channels that each head for their newest target, from wherever they are. */
export class Crossfader {
  readonly #timing: FadeTiming;
  readonly #home: Look;
  /** Fades, and the looks that they ended on. Oldest first: each is painted over those before it. */
  #looks: Look[] = [];

  /** Takes the timing of fades that are given none of their own, and the levels from which channels first start. */
  constructor(duration = 0, ease = resolveEasing(), home = EMPTY_LOOK) {
    this.#home = home;
    this.#timing = { rise: duration, fall: duration, ease };
  }

  get isMoving(): boolean {
    return this.#looks.some(isFade);
  }

  /** Where every channel will be once all is still. */
  get aims(): Look[] {
    return this.#looks.map(aimOf);
  }

  /** Starts a fade to new targets, if any, and gives the frames that are due: end states, then the present one. */
  advance(tick: Tick, targets?: Look): Recipe[] {
    const { time, millis } = tick;
    // After a backward seek a fade starts again, rather than wait for the clock to come back.
    this.#looks = this.#looks.map((look) => (isFade(look) && look.start > time ? { ...look, start: time } : look));
    const recipes = this.finish(tick);
    if (targets) {
      this.start(targets, time);
      recipes.push(...this.finish(tick));
    }
    if (this.isMoving && recipes.at(-1)?.time !== time) {
      const strokes = this.#strokesAt(time);
      recipes.push({ time, millis, isEndState: false, source: this, strokes: () => strokes });
    }
    return recipes;
  }

  /** A channel that is already heading for its target carries on undisturbed. */
  start(targets: Look, time: number, { rise, fall, ease } = this.#timing): void {
    const changed = changedPart(this.aims, targets);
    if (changed.values.length === 0) return;
    const strokes = [this.#home, ...this.#strokesAt(time)];
    const parts = rise === fall ? [changed] : byDirection(changed, sample(strokes, changed.layout));
    const fades = parts.map((part, i): Fade => {
      const from = startValues(sample(strokes, part.layout), part);
      return { ...part, from, start: time, duration: i === 0 ? rise : fall, ease };
    });
    this.#looks = showing([...this.#looks, ...fades]);
  }

  /** The end states of the fades that are over by `until`, in time order. */
  finish(tick: Tick, until = tick.time): Recipe[] {
    const over = this.#looks.filter(isFade).filter((fade) => endOf(fade) <= until + slack(until));
    over.sort((a, b) => endOf(a) - endOf(b));
    return over.map((fade) => {
      this.#looks[this.#looks.indexOf(fade)] = aimOf(fade);
      const time = endOf(fade);
      const millis = millisAt(tick, time);
      const strokes = this.#strokesAt(time);
      return { time, millis, isEndState: true, source: this, strokes: () => strokes, ended: [fade.layout] };
    });
  }

  #strokesAt(time: number): Stroke[] {
    return this.#looks.map((look) => {
      if (!isFade(look)) return look;
      const { layout, values, from, start, duration, ease } = look;
      const share = duration === 0 ? 1 : Math.min(Math.max((time - start) / duration, 0), 1);
      return { layout, values, from, progress: ease(share) };
    });
  }
}

/** The part of a look that differs from what the strokes show. */
export function changedPart(strokes: readonly Stroke[], { layout, values }: Look): Look {
  const shown = sample(strokes, layout);
  return definedPart(
    layout,
    values.map((value, i) => (value === shown[i] ? NaN : value)),
  );
}

/** The channels that rise to their targets, and those that fall. */
function byDirection({ layout, values }: Look, present: Float64Array): Look[] {
  const rising = values.map((value, i) => (value < present[i] ? NaN : value));
  const falling = values.map((value, i) => (value < present[i] ? value : NaN));
  return [definedPart(layout, rising), definedPart(layout, falling)];
}
