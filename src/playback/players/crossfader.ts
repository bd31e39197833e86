import type { Recipe } from '../../core/levels/frame.js';
import { hasSlot, type Layout } from '../../core/levels/layout.js';
import { definedPart, EMPTY_LOOK, type Look } from '../../core/levels/look.js';
import { undrivenOn, type RestLook } from '../../core/levels/rest.js';
import { once } from '../../core/levels/slot-range.js';
import { flatten, sample } from '../../core/levels/sample.js';
import { showing, subset, without, type Stroke } from '../../core/levels/stroke.js';
import { layoutOfAll, unite } from '../../core/levels/unite.js';
import { Blender } from '../../core/mixing/blend.js';
import type { Chart } from '../../core/mixing/chart.js';
import { planFades, strokeAt, type Fade, type FadeTiming } from '../../core/mixing/fades.js';
import { isDue } from '../../core/timeline/endings.js';
import { tickAt, type Tick } from '../../time/tick.js';

/** New levels to head for, and channels to let go. */
export interface Change {
  readonly targets: Look;
  readonly letGo?: Layout;
}

/** What a crossfader finds when it begins. */
export interface Ground {
  readonly chart: Chart;
  /** Where channels first start from. */
  readonly levels: readonly Look[];
  /** With no rig: where they start from otherwise, and are released to. */
  readonly home?: Look;
}

const isFade = (entry: Stroke | Fade): entry is Fade => 'to' in entry;
const aimOf = (entry: Stroke | Fade): Stroke => (isFade(entry) ? entry.to : entry);
const endOf = ({ start, duration }: Fade): number => start + duration;

/** Channels that each head for their newest target, from wherever they are. */
export class Crossfader {
  readonly #chart: Chart;
  readonly #levels: readonly Look[];
  /** With no rig: where channels start from and are released to. */
  home: Look;
  readonly #blender: Blender;
  /** Fades, and the looks that they ended on. Oldest first: each is painted over those before it. */
  #entries: (Stroke | Fade)[] = [];
  /** The channels that have been let go. */
  #floor: RestLook = undrivenOn(EMPTY_LOOK.layout);
  /** What was showing just before the last instant at which fades started. */
  #before?: { time: number; strokes: Stroke[] };

  constructor({ chart, levels, home = EMPTY_LOOK }: Ground) {
    this.#chart = chart;
    this.#levels = levels;
    this.home = home;
    this.#blender = new Blender('priority', chart);
  }

  get isMoving(): boolean {
    return this.#entries.some(isFade);
  }

  /** Where every channel is, once all is still. */
  get levels(): Look[] {
    const { layout } = this.#floor;
    return [{ layout, values: this.#chart.restOn(layout) }, ...this.#entries.map(aimOf)];
  }

  /** A channel that is already heading for its target carries on undisturbed. */
  start({ targets, letGo = EMPTY_LOOK.layout }: Change, time: number, timing: FadeTiming): void {
    const [chart, home] = [this.#chart, this.home];
    const aims = this.#entries.map(aimOf);
    // With no rig, a channel that is let go stays driven, at home or at rest.
    const stays = !chart.hasRig && letGo.slots.length > 0;
    const wanted = stays ? flatten([{ layout: letGo, values: chart.restOn(letGo, [home]) }, targets]) : targets;
    const changed = changedPart(aims.map(steadyPart), wanted);
    const leaving = chart.hasRig ? letGo : EMPTY_LOOK.layout;
    if (changed.values.length + leaving.slots.length === 0) return;

    const now = [home, ...without(this.#levels, this.#floor.layout), ...this.#strokesAt(time)];
    if (this.#before?.time !== time) this.#before = { time, strokes: now };
    const fades = planFades({
      targets: changed,
      letGo: leaving,
      chart,
      now,
      before: this.#before.strokes,
      time,
      timing,
    });
    this.#keep([...this.#entries, ...fades]);
  }

  /** Takes over channels at the levels that something else was showing, with no frame. */
  put(stroke: Stroke): void {
    this.#keep([...this.#entries, stroke]);
  }

  /** The frames that are due: end states, then the present one. */
  advance(tick: Tick): Recipe[] {
    const recipes = this.finish(tick);
    if (this.isMoving && recipes.at(-1)?.time !== tick.time) recipes.push(this.present(tick));
    return recipes;
  }

  /** After a backward seek the fades carry on from where they were, rather than wait for the clock to come back. */
  jumpBack(jump: number): void {
    this.#entries = this.#entries.map((entry) => (isFade(entry) ? { ...entry, start: entry.start + jump } : entry));
  }

  /** The end states of the fades that are over by `until`, in time order. */
  finish(tick: Tick, until = tick.time): Recipe[] {
    const recipes: Recipe[] = [];
    const isOver = (fade: Fade): boolean => isDue(endOf(fade), until);
    for (let over; (over = this.#entries.filter(isFade).filter(isOver)).length > 0;) {
      const fade = over.reduce((first, other) => (endOf(other) < endOf(first) ? other : first));
      const { layout } = fade.to;
      const index = this.#entries.indexOf(fade);
      const letsGo = fade.to.partial !== undefined;
      if (letsGo) this.#drop(index, layout);
      else this.#entries[index] = fade.to;
      const recipe = { ...this.present(tickAt(tick, endOf(fade))), isEndState: true, ended: [layout] };
      recipes.push(letsGo ? { ...recipe, released: layout, source: undefined } : recipe);
    }
    return recipes;
  }

  /** Removes a fade that has let its channels go, and what it was hiding. */
  #drop(index: number, layout: Layout): void {
    const kept = (stroke: Stroke): Stroke => subset(stroke, (i) => !hasSlot(layout, stroke.layout.slots[i]));
    const earlier = this.#entries
      .slice(0, index)
      .map((entry) => (isFade(entry) ? { ...entry, from: kept(entry.from), to: kept(entry.to) } : kept(entry)));
    this.#keep([...earlier, ...this.#entries.slice(index + 1)]);
    this.#floor = undrivenOn(unite([this.#floor.layout, layout]));
  }

  /** Keeps only the entries that later ones do not wholly cover. */
  #keep(entries: (Stroke | Fade)[]): void {
    const visible = new Set(showing(entries.map(aimOf)));
    this.#entries = entries.filter((entry) => visible.has(aimOf(entry)));
  }

  present({ time, millis }: Tick): Recipe {
    const [raw, chart] = [this.#strokesAt(time), this.#chart];
    const isSheer = raw.some(({ partial }) => partial);
    const strokes = once(() =>
      isSheer ? [this.#blender.blend([{ strokes: raw, opacity: 1 }], layoutOfAll(raw))] : raw,
    );
    const rest = [this.#floor, chart.home];
    return { time, millis, isEndState: false, source: this, strokes, rest: chart.hasRig ? () => rest : undefined };
  }

  #strokesAt(time: number): Stroke[] {
    return this.#entries.map((entry) => (isFade(entry) ? strokeAt(entry, time) : entry));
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

/** A channel that is only partly covered has not reached any target. */
function steadyPart({ layout, values, partial }: Stroke): Look {
  return partial ? { layout: { slots: layout.slots }, values: values.map(() => NaN) } : { layout, values };
}
