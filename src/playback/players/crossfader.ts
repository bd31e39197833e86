import { channelsOf, NO_CHANNELS, type Channels } from '../../core/levels/channels.js';
import type { Recipe } from '../../core/levels/frame.js';
import { definedPart, EMPTY_LOOK, type Look } from '../../core/levels/look.js';
import { NO_REST, withIdle, type Rest } from '../../core/levels/rest.js';
import { flatten, sample } from '../../core/levels/sample.js';
import { remember, universesOf } from '../../core/levels/slot-range.js';
import { onlyOn, subset, without, type Stroke } from '../../core/levels/stroke.js';
import { erased, NO_TILES, painted, tilesNear, type Tiles } from '../../core/levels/tiles.js';
import { Blender } from '../../core/mixing/blender.js';
import type { Chart } from '../../core/mixing/chart.js';
import { planFades, progressAt, strokeOf, type Fade, type FadeTiming } from '../../core/mixing/fades.js';
import { once } from '../../core/once.js';
import { isDue } from '../../core/times.js';
import { tickAt, type Tick } from '../../time/tick.js';
import type { Left } from '../found.js';
import type { Opening } from '../player.js';

/** New levels to head for, and channels to let go. */
export interface Change {
  readonly targets: Look;
  readonly letGo?: Channels;
}

/** The channels of a crossfader. None is in two fades, nor in a fade and among the stills. */
interface State {
  readonly stills: Tiles;
  readonly fades: readonly Fade[];
  /** The channels that have been let go, and the rig's home. */
  readonly rest: Rest;
}

const endOf = ({ start, duration }: Fade): number => start + duration;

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

  constructor(opening: Opening) {
    this.#opening = opening;
    this.#chart = opening.chart;
    this.#blender = new Blender('crossfade', opening.chart);
    this.#state = { stills: NO_TILES, fades: [], rest: opening.chart.rest };
  }

  get isMoving(): boolean {
    return this.#state.fades.length > 0;
  }

  /** Where every channel is, once all is still. */
  get levels(): Left[] {
    const { stills, fades, rest } = this.#state;
    const resting = rest.idle.layouts().map((layout) => ({ layout, values: this.#chart.restOn(layout), isRest: true }));
    return [...resting, ...stills.values(), ...fades.map(({ to }) => to)];
  }

  /** A channel that is already heading for its target carries on undisturbed. */
  start({ targets, letGo = NO_CHANNELS }: Change, time: number, timing: FadeTiming): void {
    const [chart, state] = [this.#chart, this.#state];
    // With no rig, a channel that is let go stays driven, at home or at rest.
    const wanted = chart.hasRig || letGo.isEmpty ? targets : flatten([...this.#atHome(letGo), targets]);
    const leaving = chart.hasRig ? letGo : NO_CHANNELS;
    const changed = changedPart(aimsOn(state, channelsOf([wanted])), wanted);
    if (changed.values.length === 0 && leaving.isEmpty) return;

    if (this.#before?.time !== time) this.#before = { time, state };
    const [own, earlier] = [leaving.withLayout(changed.layout), this.#before.state];
    // The first fade of a virtual dimmer depends on the channels under it.
    const near = own.with(own.dimmed());
    const [now, before] = [this.#shown(state, near, time), once(() => this.#shown(earlier, near, time))];
    const fades = planFades({ targets: changed, letGo: leaving, chart, now, before, time, timing });
    const cleared = this.#without(own);
    this.#state = { ...cleared, fades: [...cleared.fades, ...fades] };
  }

  /** Takes over channels at the levels that something else was showing, with no frame. */
  put(strokes: readonly Stroke[]): void {
    const cleared = this.#without(channelsOf(strokes));
    this.#state = { ...cleared, stills: painted(cleared.stills, strokes) };
  }

  /** The frames that are due: end states, then the present one. */
  advance(tick: Tick): Recipe[] {
    const recipes = this.finish(tick);
    if (this.isMoving && recipes.at(-1)?.time !== tick.time) recipes.push(this.present(tick));
    return recipes;
  }

  /** The end states of the fades that are over by `until`, in time order. */
  finish(tick: Tick, until = tick.time): Recipe[] {
    const over = this.#state.fades.filter((fade) => isDue(endOf(fade), until));
    return over
      .sort((a, b) => endOf(a) - endOf(b))
      .map((fade) => {
        const { stills, fades, rest } = this.#state;
        const released = fade.letsGo ? channelsOf([fade.to]) : undefined;
        this.#state = {
          stills: released ? stills : painted(stills, [fade.to]),
          fades: fades.filter((other) => other !== fade),
          rest: released ? withIdle(rest, released) : rest,
        };
        return { ...this.present(tickAt(tick, endOf(fade))), isEndState: true, ended: [fade.to.layout], released };
      });
  }

  present({ time, millis }: Tick): Recipe {
    const { stills, fades, rest } = this.#state;
    // An easing may be the user's own function, so it is asked at once.
    const progress = fades.map((fade) => progressAt(fade, time));
    const moving = once(() => fades.map((fade, i) => strokeOf(fade, progress[i])));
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
    const { around, levels } = this.#opening;
    const isNear = ({ layout }: Look): boolean => channels.overlaps(layout);
    const found = [...(around?.().strokes ?? []), ...levels].filter(isNear);
    const moving = fades.filter(({ to }) => isNear(to)).map((fade) => strokeOf(fade, progressAt(fade, time)));
    return [...tilesNear(this.home, channels), ...without(found, rest.idle), ...tilesNear(stills, channels), ...moving];
  }

  #without(channels: Channels): State {
    const { stills, fades, rest } = this.#state;
    const left = fades.flatMap((fade) => {
      if (!channels.overlaps(fade.to.layout)) return fade;
      const [from, to] = without([fade.from, fade.to], channels);
      return to ? { ...fade, from, to } : [];
    });
    return { stills: erased(stills, channels), fades: left, rest };
  }
}

/** Where some channels are heading. One that is being let go, or is only partly covered, has no target. */
function aimsOn({ stills, fades }: State, channels: Channels): Look[] {
  const steady = tilesNear(stills, channels).map((tile) =>
    tile.partial ? subset(tile, (i) => tile.partial!.cover[i] === 1) : tile,
  );
  return [...steady, ...fades.filter(({ to, letsGo }) => !letsGo && channels.overlaps(to.layout)).map(({ to }) => to)];
}

/** The part of a look that differs from what the strokes show. */
export function changedPart(strokes: readonly Stroke[], { layout, values }: Look): Look {
  if (strokes.length === 0) return { layout, values };
  const shown = sample(strokes, layout);
  const changed = new Float64Array(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) changed[i] = values[i] === shown[i] ? NaN : (count++, values[i]);
  return count === 0 ? EMPTY_LOOK : count === values.length ? { layout, values } : definedPart(layout, changed);
}
