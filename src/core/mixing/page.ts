import { isSameList } from '../kept.js';
import { DIMMER_UNIVERSES } from '../levels/address.js';
import { isSameLayout, type Layout } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import { sliceOf, type Stroke } from '../levels/stroke.js';
import type { Tiles } from '../levels/tiles.js';
import { unite } from '../levels/unite.js';
import type { Chart, Traits } from './chart.js';
import { columnsOf, fitOf, type Fit } from './columns.js';
import { aroundImplied } from './implied.js';
import { overRest } from './over-rest.js';
import { withLevels, asLight } from './parts.js';
import { areSamePieces, lieApart, sheetsOf, withoutHidden, type Piece } from './pieces.js';
import { pile } from './pile.js';
import { clearScratch } from './scratch.js';
import type { BlendRule, PageSheet } from './sheet.js';

/** The channels of a page, numbered densely, and how the layouts of its strokes fit into them. */
interface Plan {
  readonly layouts: readonly Layout[];
  readonly united: Layout;
  readonly traits: Traits;
  readonly fits: readonly Fit[];
}

const NOTHING: readonly never[] = [];

/** Blends one universe, with its virtual dimmers. All of a light's channels lie in one, so no page needs another. */
export class Page {
  readonly #universe: number;
  readonly #rule: BlendRule;
  readonly #chart: Chart;
  /** The pieces of the frame that is being dealt out. */
  #pieces: Piece[] = [];
  /** What it last blended, and the result. */
  #blended: readonly Piece[] = NOTHING;
  #homes: readonly Look[] = NOTHING;
  #strokes: readonly Stroke[] = NOTHING;
  #plan?: Plan;

  constructor(universe: number, rule: BlendRule, chart: Chart) {
    this.#universe = universe;
    this.#rule = rule;
    this.#chart = chart;
  }

  get isEmpty(): boolean {
    return this.#pieces.length === 0;
  }

  add(piece: Piece): void {
    this.#pieces.push(piece);
  }

  /** Adds the blend of its pieces to a frame, and is empty again. `home` is the rest that the layers themselves know of. */
  blendInto(frame: Stroke[], home: Tiles): void {
    const pieces = this.#pieces;
    const homes = home.size === 0 ? NOTHING : this.#own(home);
    this.#pieces = [];
    if (!areSamePieces(pieces, this.#blended) || !isSameList(homes, this.#homes)) {
      this.#blended = pieces;
      this.#homes = homes;
      this.#strokes = this.#blend(this.#rule === 'priority' || this.#rule === 'stack' ? withoutHidden(pieces) : pieces);
    }
    for (let i = 0; i < this.#strokes.length; i++) frame.push(this.#strokes[i]);
  }

  /** A universe that has fallen silent must not keep its last frame alive. */
  forget(): void {
    this.#blended = this.#strokes = NOTHING;
  }

  #blend(pieces: readonly Piece[]): readonly Stroke[] {
    if (lieApart(pieces, this.#rule === 'stack')) {
      const slices = pieces.map(({ stroke, area }) => sliceOf(stroke, area));
      if (slices.every(({ layout }) => this.#chart.describe(layout) === layout)) return slices;
    }
    if (!pieces.some(({ stroke }) => stroke.isImplied)) return [this.#lay(sheetsOf(pieces))];
    const homes = [...this.#homes, ...this.#own(this.#chart.rest.home)];
    return aroundImplied(sheetsOf(pieces), homes, (sheets) => this.#lay(sheets));
  }

  #lay(sheets: readonly PageSheet[]): Stroke {
    const chart = this.#chart;
    const { traits, fits } = this.#planFor(sheets);
    const { layout } = traits;
    const rest = this.#homes.length > 0 ? chart.restOn(layout, this.#homes) : traits.rest;
    clearScratch();
    const levels = columnsOf(sheets, fits, layout, rest);
    const columns = layout.parts ? asLight(levels, layout) : levels;
    const stroke = overRest(
      pile(columns, traits, this.#rule, chart.hasRig),
      columns,
      traits,
      rest,
      this.#rule,
      chart.hasRig,
    );
    return layout.parts ? withLevels(stroke, levels, rest, this.#rule) : stroke;
  }

  #planFor(sheets: readonly PageSheet[]): Plan {
    const layouts: Layout[] = [];
    sheets.forEach(({ strokes }) => strokes.forEach(({ layout }) => layouts.push(layout)));
    const last = this.#plan;
    if (last && isSameList(layouts, last.layouts)) return last;
    const all = unite(layouts);
    const united = last && isSameLayout(all, last.united) ? last.united : all;
    const traits = this.#chart.traitsOf(united);
    return (this.#plan = { layouts, united, traits, fits: layouts.map((layout) => fitOf(layout, traits.layout)) });
  }

  #own(tiles: Tiles): Look[] {
    return [tiles.get(this.#universe), tiles.get(this.#universe + DIMMER_UNIVERSES)].filter(
      (tile) => tile !== undefined,
    );
  }
}
