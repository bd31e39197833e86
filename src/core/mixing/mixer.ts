import { Backlog, FEW_SOURCES } from '../levels/backlog.js';
import type { Picture, Recipe } from '../levels/frame.js';
import { bare, isSameLayout, sliceLayout, type Layout } from '../levels/layout.js';
import { EMPTY_LOOK, type Look } from '../levels/look.js';
import { homesIn, joinRest, undrivenOn, type RestLook } from '../levels/rest.js';
import { ALL_SLOTS, once, remember } from '../levels/slot-range.js';
import { sample } from '../levels/sample.js';
import { ownStrokes, showing, without } from '../levels/stroke.js';
import { layoutOfAll, unite } from '../levels/unite.js';
import { Blender, isSheer, type BlendRule } from './blend.js';
import type { Chart } from './chart.js';

/** What a mixer holds of one layer. */
export interface Strip {
  readonly frames: Backlog;
  opacity: number;
  /** Channels of its frames that are left out. */
  mask?: Layout;
  changedAt: readonly Look[];
  /** As it was for the last picture. */
  frozen?: Frozen;
}

type Frozen = Readonly<Pick<Strip, 'opacity' | 'mask' | 'changedAt'> & { picture: Picture }>;

/** Holds the newest levels of each layer, and makes pictures of their mix. Only those that are wanted get mixed. */
export class Mixer {
  readonly #chart: Chart;
  readonly #blender: Blender;
  #strips: Strip[] = [];
  readonly #undriven = new WeakMap<Layout, RestLook>();
  /** The channels that have been let go, at rest. Frames go on showing them, or they would stay lit on the wire. */
  #floor: readonly RestLook[] = [];
  #changes = 0;
  /** The tick of the last frame, and the count of changes before it. */
  #tick = { millis: NaN, changes: 0 };
  #united?: { layouts: readonly Layout[]; layout: Layout };

  constructor(rule: BlendRule, chart: Chart) {
    this.#chart = chart;
    this.#blender = new Blender(rule, chart);
  }

  add(place: 'top' | 'bottom' = 'top'): Strip {
    const strip = { frames: new Backlog(FEW_SOURCES), opacity: 1, changedAt: [] };
    this.#strips = place === 'top' ? [...this.#strips, strip] : [strip, ...this.#strips];
    return strip;
  }

  /** Tells which channels the layer had. */
  remove(strip: Strip): Layout {
    this.#strips = this.#strips.filter((other) => other !== strip);
    const layout = channelsOf(strip);
    this.#floor = joinRest([...this.#floor, undrivenOn(layout), ...(strip.frames.snapshot().rest?.() ?? [])]);
    return layout;
  }

  update(strip: Strip, recipe: Recipe): void {
    if (this.#blender.needsChanges) this.#noteChanges(strip, recipe);
    strip.frames.add(recipe);
    if (recipe.released) this.#floor = joinRest([...this.#floor, undrivenOn(recipe.released)]);
  }

  /** The mix as it is now. */
  picture(): Required<Picture> {
    const floor = this.#floor;
    const layers = this.#strips.map(layerOf);
    const beneath = once(() => [...floor, ...layers.flatMap(({ picture }) => picture.rest?.() ?? [])]);

    const strokes: Picture['strokes'] = remember((range) => {
      const isWhole = range === ALL_SLOTS;
      const sheets = layers.flatMap(({ picture, opacity, mask, changedAt }) => {
        const all = opacity === 0 ? [] : isWhole ? picture.strokes() : picture.strokes(range.low, range.high);
        return all.length > 0 ? [{ strokes: mask ? without(all, mask) : all, opacity, changedAt }] : [];
      });
      // Under a sheer layer a colour depends on its dimmer, which may lie outside the range.
      if (!isWhole && sheets.some(isSheer)) return strokes();
      const layouts = sheets.flatMap((sheet) => sheet.strokes.map(({ layout }) => layout));
      const layout = isWhole
        ? this.#unite(layouts)
        : unite(layouts.map((each) => sliceLayout(each, range.low, range.high)));
      return [this.#blender.blend(sheets, layout, joinRest(homesIn(beneath())))];
    });
    const rest = once(() => {
      const unseen = layers.flatMap(({ picture, opacity }) => (opacity === 0 ? picture.strokes() : []));
      const { home } = this.#chart;
      return joinRest([
        ...unseen.map(({ layout }) => this.#undrivenOn(layout)),
        ...beneath(),
        ...(home === EMPTY_LOOK ? [] : [home]),
      ]);
    });
    return { strokes, rest };
  }

  /** The same look each time, so that a sink need not go through it again on every frame. */
  #undrivenOn(layout: Layout): RestLook {
    return this.#undriven.get(layout) ?? this.#undriven.set(layout, undrivenOn(layout)).get(layout)!;
  }

  #unite(layouts: readonly Layout[]): Layout {
    const known = this.#united;
    const isKnown =
      known?.layouts.length === layouts.length && layouts.every((each, i) => isSameLayout(each, known.layouts[i]));
    this.#united = { layouts, layout: isKnown ? known.layout : unite(layouts) };
    return this.#united.layout;
  }

  /** An animation repeats the channels that it holds, which is no change. Plain levels always count as one. */
  #noteChanges(strip: Strip, recipe: Recipe): void {
    const strokes = ownStrokes(recipe.strokes());
    const layout = layoutOfAll(strokes);
    const [before, after] = [sample(ownStrokes(strip.frames.snapshot().strokes()), layout), sample(strokes, layout)];
    const [change, isPlain] = [this.#placeOf(recipe), !recipe.source && !recipe.released];
    const changes = { layout: bare(layout), values: sample(strip.changedAt, bare(layout)).slice() };
    const times = changes.values;
    for (let i = 0; i < times.length; i++) if (isPlain || before[i] !== after[i]) times[i] = change;
    const others = strip.changedAt.filter((older) => older.layout !== changes.layout);
    strip.changedAt = others.length > 0 ? showing([...others, changes]) : [changes];
  }

  /** Changes count in the order of arrival, but end states that fell due between two ticks in the order of their times. */
  #placeOf({ millis, tickMillis = millis }: Recipe): number {
    if (tickMillis !== this.#tick.millis) this.#tick = { millis: tickMillis, changes: this.#changes++ };
    return tickMillis > millis ? this.#tick.changes + 1 / (1 + tickMillis - millis) : ++this.#changes;
  }
}

/** A layer as it is now. Every frame asks this of all layers, so an unchanged one gives the same object. */
function layerOf(strip: Strip): Frozen {
  const { frames, opacity, mask, changedAt, frozen } = strip;
  const picture = frames.snapshot();
  const isSame = frozen?.picture === picture && frozen.opacity === opacity && frozen.mask === mask;
  return isSame ? frozen : (strip.frozen = { picture, opacity, mask, changedAt });
}

export function channelsOf({ frames, mask }: Strip): Layout {
  const strokes = frames.snapshot().strokes();
  return layoutOfAll(mask ? without(strokes, mask) : strokes);
}
