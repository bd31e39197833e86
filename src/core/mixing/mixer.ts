import { Backlog, FEW_SOURCES } from '../levels/backlog.js';
import { blend, type MixRule } from './blend.js';
import type { Recipe } from '../levels/frame.js';
import { isSameLayout, sliceLayout, type Layout } from '../levels/layout.js';
import { EMPTY_LOOK, type Look } from '../levels/look.js';
import { ALL_SLOTS, remember } from '../levels/slot-range.js';
import { sample, showing, unite } from '../levels/stroke.js';

/** What a mixer holds of one layer. */
export interface Strip {
  readonly frames: Backlog;
  opacity: number;
  changedAt: readonly Look[];
}

/** Holds the newest levels of each layer, and makes recipes of their mix. Only frames that are wanted get mixed. */
export class Mixer {
  readonly #rule: MixRule;
  readonly #strips = new Set<Strip>();
  /** The channels of layers that have gone. They stay in the mix, at 0, or they would stay lit. */
  #floor: Layout = EMPTY_LOOK.layout;
  #changes = 0;
  #united?: { parts: readonly Layout[]; layout: Layout };

  constructor(rule: MixRule) {
    this.#rule = rule;
  }

  add(): Strip {
    const strip = { frames: new Backlog(FEW_SOURCES), opacity: 1, changedAt: [] };
    this.#strips.add(strip);
    return strip;
  }

  /** Tells which channels the layer had. */
  remove(strip: Strip): Layout {
    this.#strips.delete(strip);
    const layout = unite(
      strip.frames
        .snapshot()()
        .map((stroke) => stroke.layout),
    );
    this.#floor = unite([this.#floor, layout]);
    return layout;
  }

  update(strip: Strip, recipe: Recipe): void {
    if (this.#rule === 'latest') this.#noteChanges(strip, recipe);
    strip.frames.add(recipe);
  }

  /** The mix as it is now. */
  strokes(): Recipe['strokes'] {
    const floor = this.#floor;
    const strips = [...this.#strips].map(({ frames, opacity, changedAt }) => ({
      get: frames.snapshot(),
      opacity,
      changedAt,
    }));
    return remember((range) => {
      const isWhole = range === ALL_SLOTS;
      const sheets = strips.map((strip) => ({
        ...strip,
        strokes: isWhole ? strip.get() : strip.get(range.low, range.high),
      }));
      const parts = [floor, ...sheets.flatMap(({ strokes }) => strokes.map(({ layout }) => layout))];
      const layout = isWhole
        ? this.#unite(parts)
        : unite(parts.map((part) => sliceLayout(part, range.low, range.high)));
      return [blend(this.#rule, sheets, layout)];
    });
  }

  #unite(parts: readonly Layout[]): Layout {
    const known = this.#united;
    const isKnown =
      known?.parts.length === parts.length && parts.every((part, i) => isSameLayout(part, known.parts[i]));
    this.#united = { parts, layout: isKnown ? known.layout : unite(parts) };
    return this.#united.layout;
  }

  /** An animation repeats the channels that it holds, which is no change. Plain levels always count as one. */
  #noteChanges(strip: Strip, recipe: Recipe): void {
    const strokes = recipe.strokes();
    const layout = unite(strokes.map((stroke) => stroke.layout));
    const { slots } = layout;
    const [before, after] = [sample(strip.frames.snapshot()(), layout), sample(strokes, layout)];
    const change = ++this.#changes;
    const times = sample(strip.changedAt, { slots }).map((time, i) =>
      recipe.source && before[i] === after[i] ? time : change,
    );
    strip.changedAt = showing([...strip.changedAt, { layout: { slots }, values: times }]);
  }
}
