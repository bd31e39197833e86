import { onlyOn, wholePart, without, type Stroke } from '../../core/levels/stroke.js';
import { holding } from '../../core/easing.js';
import { isDimmerSlot, realUniverse, universeOf } from '../../core/levels/address.js';
import { areasOf } from '../../core/levels/areas.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../../core/levels/channels.js';
import type { Recipe } from '../../core/levels/frame.js';
import { definedPart, EMPTY_LOOK, type Look } from '../../core/levels/look.js';
import { NO_REST, withIdle, type Rest } from '../../core/levels/rest.js';
import { flatten, sample } from '../../core/levels/sample.js';
import { remember, universesOf } from '../../core/levels/slot-range.js';
import { erased, NO_TILES, painted, tilesNear, type Tiles } from '../../core/levels/tiles.js';
import { Blender } from '../../core/mixing/blender.js';
import type { Chart } from '../../core/mixing/chart.js';
import {
  fadesAsOne,
  planFades,
  progressAt,
  strokeOf,
  type Course,
  type Fade,
  type FadeTiming,
} from '../../core/mixing/fades.js';
import { once } from '../../core/once.js';
import { isDue } from '../../core/times.js';
import { tickAt, type Tick } from '../../time/tick.js';
import { foundAround, type Left } from '../found.js';
import type { Opening } from '../player.js';

/** New levels to head for, and channels to let go. */
export interface Change {
  /** No channel is in two of them. */
  readonly targets: readonly Look[];
  readonly letGo?: Channels;
}

/** The channels of a crossfader. None is in two fades, nor in a fade and among the stills. */
interface State {
  readonly stills: Tiles;
  readonly fades: readonly Fade[];
  /** The channels that have been let go, and the rig's home. */
  readonly rest: Rest;
}

const endOf = ({ course }: Fade): number => course.start + course.duration;

/** Channels that each head for their newest target, from wherever they are. A change costs only its own channels. */
export class Crossfader {
  /** With no rig: where channels start from and are released to. */
  home = NO_TILES;
  readonly #opening: Opening;
  readonly #chart: Chart;
  readonly #blender: Blender;
  #state: State;
  /** The state just before the last instant at which fades started. */
  #before?: { time: number; state: State };
  /** A fade that overshoots may be halted on its very target. It then needs no new fade, but still a frame. */
  #hasHalted = false;

  constructor(opening: Opening) {
    this.#opening = opening;
    this.#chart = opening.chart;
    this.#blender = new Blender('crossfade', opening.chart);
    this.#state = { stills: NO_TILES, fades: [], rest: opening.chart.rest };
  }

  get isMoving(): boolean {
    return this.#state.fades.length > 0;
  }

  /** When the next fade ends, or Infinity. */
  get nextEnd(): number {
    return this.#state.fades.reduce((first, fade) => Math.min(first, endOf(fade)), Infinity);
  }

  /** Where every channel is, once all is still. */
  get levels(): Left[] {
    const { stills, fades, rest } = this.#state;
    const resting = rest.idle.layouts().map((layout) => ({ layout, values: this.#chart.restOn(layout), isRest: true }));
    return [...resting, ...stills.values(), ...fades.map(({ to }) => to)];
  }

  /** A channel that is already heading for its target carries on undisturbed. */
  start({ targets, letGo = NO_CHANNELS }: Change, time: number, timing: FadeTiming): void {
    const chart = this.#chart;
    const state = this.#state;
    const course = { start: time, duration: timing.rise, ease: holding(timing.ease) };
    const whole: Fade[] = [];
    const others: Look[] = [];
    // A virtual dimmer and the channel under it are planned together.
    const dimmed = channelsOf(targets.filter(({ layout }) => isDimmerSlot(layout.slots.at(-1)!))).dimmed();
    for (const to of targets) {
      const from = dimmed.overlaps(to.layout) ? undefined : state.stills.get(universeOf(to.layout.slots[0]));
      if (from && fadesAsOne(from, to, chart, timing)) whole.push({ from, to, letsGo: false, course });
      else others.push(to);
    }
    // With no rig, a channel that is let go stays driven, at home or at rest.
    if (!chart.hasRig && !letGo.isEmpty) others.unshift(...this.#atHome(letGo));
    const leaving = chart.hasRig ? letGo : NO_CHANNELS;
    const changed = flatten(others.map((look) => changedPart(aimsOn(state, channelsOf([look])), look)));
    if (whole.length + changed.values.length === 0 && leaving.isEmpty) return;

    if (this.#before?.time !== time) this.#before = { time, state };
    const own = leaving.withLayout(changed.layout);
    const earlier = this.#before.state;
    // The first fade of a virtual dimmer depends on the channels under it.
    const near = own.with(own.dimmed());
    const now = this.#shown(state, near, time);
    const before = once(() => this.#shown(earlier, near, time));
    const planned = planFades({ targets: changed, letGo: leaving, chart, now, before, time, timing });
    const cleared = this.#without(own.with(channelsOf(whole.map(({ to }) => to))));
    this.#state = { ...cleared, fades: [...cleared.fades, ...whole, ...planned] };
  }

  /** The channels of a change that would take its `fall` time, if it started now from what shows `above` as well. */
  falling({ targets, letGo = NO_CHANNELS }: Change, time: number, above: readonly Stroke[] = []): Channels {
    const chart = this.#chart;
    const aim = flatten(chart.hasRig ? targets : [...this.#atHome(letGo), ...targets]);
    const own = letGo.withLayout(aim.layout);
    if (own.isEmpty) return own;
    const near = own.with(own.dimmed());
    const now = [...this.#shown(this.#state, near, time), ...onlyOn(above, near)];
    const timing = { rise: 0, fall: 1, ease: Math.floor };
    const fades = planFades({ targets: aim, letGo, chart, now, before: () => now, time, timing });
    return channelsOf(fades.filter(({ course }) => course.duration === timing.fall).map(({ to }) => to));
  }

  /** Stops fades where they are, so that they can start again with another time. Tells which channels it stopped. */
  halt(now: Tick, only?: Channels): Channels {
    const moving = channelsOf(this.#state.fades.map(({ to }) => to));
    const halted = only ? moving.within(only) : moving;
    if (halted.isEmpty) return halted;
    this.put(onlyOn(this.present(now).strokes(), halted));
    this.#hasHalted = true;
    return halted;
  }

  /** A universe and its virtual dimmers, with their fades at the start and at the end. */
  endsIn(universe: number): [from: Stroke[], to: Stroke[]] {
    const stills = this.#state.stills.values({ first: universe, last: universe });
    const fades = this.#state.fades.filter(({ to }) =>
      areasOf(to.layout).some((area) => realUniverse(area.universe) === universe),
    );
    return [
      [...stills, ...fades.map(({ from }) => from)],
      [...stills, ...fades.map(({ to }) => to)],
    ];
  }

  /** Real time has passed in a pause, so the next fades do not start at the same instant as the last. */
  endInstant(): void {
    this.#before = undefined;
  }

  /** Takes over channels at the levels that something else was showing, with no frame. */
  put(strokes: readonly Stroke[]): void {
    const cleared = this.#without(channelsOf(strokes));
    this.#state = { ...cleared, stills: painted(cleared.stills, strokes) };
  }

  /** The frames that are due: end states, then the present one. */
  advance(tick: Tick): Recipe[] {
    const recipes = this.finish(tick);
    if ((this.isMoving || this.#hasHalted) && recipes.at(-1)?.time !== tick.time) recipes.push(this.present(tick));
    this.#hasHalted = false;
    return recipes;
  }

  /** The end states of the fades that are over by `until`, in time order. Fades that end together make one. */
  finish(tick: Tick, until = tick.time): Recipe[] {
    const recipes: Recipe[] = [];
    for (;;) {
      const { stills, fades, rest } = this.#state;
      const end = this.nextEnd;
      if (!isDue(end, until)) return recipes;
      const over = fades.filter((fade) => isDue(endOf(fade), end));
      const targetsIf = (letsGo: boolean): Look[] => over.filter((fade) => fade.letsGo === letsGo).map(({ to }) => to);
      const released = channelsOf(targetsIf(true));
      this.#state = {
        stills: painted(stills, targetsIf(false)),
        fades: fades.filter((fade) => !isDue(endOf(fade), end)),
        rest: withIdle(rest, released),
      };
      const marks = { ended: over.map(({ to }) => to.layout), released: released.isEmpty ? undefined : released };
      recipes.push({ ...this.present(tickAt(tick, end)), isEndState: true, ...marks });
    }
  }

  present({ time, millis }: Tick): Recipe {
    const { stills, fades, rest } = this.#state;
    // An easing may be the user's own function, so it is asked at once.
    const progress = new Map<Course, number>();
    fades.forEach(({ course }) => progress.has(course) || progress.set(course, progressAt(course, time)));
    const moving = once(() => fades.map((fade) => strokeOf(fade, progress.get(fade.course)!)));
    const strokes = remember((range) => {
      const all = [...stills.values(universesOf(range)), ...moving()];
      return all.some(({ partial }) => partial) ? this.#blender.blend([{ strokes: all, opacity: 1 }], range) : all;
    });
    return { time, millis, isEndState: false, source: this, strokes, rest: rest === NO_REST ? undefined : () => rest };
  }

  /** A channel goes home as what it was driven as: a pair as one value, and a wheel by a jump. */
  #atHome(channels: Channels): Look[] {
    const { stills, fades } = this.#state;
    const driven = onlyOn([...tilesNear(stills, channels), ...fades.map(({ to }) => to)], channels);
    const layouts = [...channels.without(channelsOf(driven)).layouts(), ...driven.map(({ layout }) => layout)];
    const home = tilesNear(this.home, channels);
    return layouts.map((layout) => ({ layout, values: this.#chart.restOn(layout, home) }));
  }

  /** What is showing on some channels, over what was found there. */
  #shown({ stills, fades, rest }: State, channels: Channels, time: number): Stroke[] {
    const isNear = ({ layout }: Look): boolean => channels.overlaps(layout);
    const found = foundAround(this.#opening, rest.idle).filter(isNear);
    const moving = fades.filter(({ to }) => isNear(to)).map((fade) => strokeOf(fade, progressAt(fade.course, time)));
    return [...tilesNear(this.home, channels), ...found, ...tilesNear(stills, channels), ...moving];
  }

  #without(channels: Channels): State {
    const { stills, fades, rest } = this.#state;
    const arrived: Look[] = [];
    const left = fades.flatMap((fade) => {
      if (!channels.overlaps(fade.to.layout)) return fade;
      const [from, to] = without([fade.from, fade.to], channels);
      // What is left of it may be only channels that never moved.
      const moves = to && (fade.letsGo || from.partial || to.values.some((level, i) => level !== from.values[i]));
      if (to && !moves) arrived.push(to);
      return moves ? { ...fade, from, to } : [];
    });
    return { stills: painted(erased(stills, channels), arrived), fades: left, rest };
  }
}

/** Where some channels are heading. One that is being let go, or is only partly covered, has no target. */
function aimsOn({ stills, fades }: State, channels: Channels): Look[] {
  const steady = tilesNear(stills, channels).map(wholePart);
  return [...steady, ...fades.filter(({ to, letsGo }) => !letsGo && channels.overlaps(to.layout)).map(({ to }) => to)];
}

/** The part of a look that differs from what the strokes show. */
export function changedPart(strokes: readonly Stroke[], { layout, values }: Look): Look {
  if (strokes.length === 0) return { layout, values };
  const shown = sample(strokes, layout);
  const changed = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    changed[i] = values[i] === shown[i] ? NaN : values[i];
    if (values[i] !== shown[i]) count++;
  }
  return count === 0 ? EMPTY_LOOK : count === values.length ? { layout, values } : definedPart(layout, changed);
}
