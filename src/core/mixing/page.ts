import { isSameList } from '../kept.js';
import { DIMMER_UNIVERSES } from '../levels/address.js';
import { isSameLayout, type Area, type Layout } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import { sliceOf, type Stroke } from '../levels/stroke.js';
import type { Tiles } from '../levels/tiles.js';
import { unite } from '../levels/unite.js';
import type { Chart, Traits } from './chart.js';
import { columnsOf, fitOf, addsNothing, type LayoutFit } from './columns.js';
import { aroundImplied } from './implied.js';
import { overRest } from './over-rest.js';
import { withLevels, asLight } from './parts.js';
import { asFade, asHighest, lieApart, sheetsOf, withoutHidden, type Piece } from './pieces.js';
import { pile } from './pile.js';
import { clearScratch } from './scratch.js';
import type { BlendRule, PageSheet } from './sheet.js';

/** The channels of a page, numbered densely, and how the layouts of its strokes fit into them. */
interface Plan {
  readonly layouts: readonly Layout[];
  readonly united: Layout;
  readonly traits: Traits;
  readonly fits: readonly LayoutFit[];
}

const NOTHING: readonly never[] = [];

/** Blends one universe, with its virtual dimmers. All of a light's channels lie in one, so no page needs another. */
export class Page {
  readonly #universe: number;
  readonly #rule: BlendRule;
  readonly #chart: Chart;
  /** Whether the rig may know more of a channel here than a stroke does. On pixels it never has to be asked. */
  readonly #isMarked: boolean;
  /** What it last blended. Each frame is dealt over these, and `#count` of them are the new frame's. */
  readonly #pieces: Piece[] = [];
  #count = 0;
  #isStale = false;
  #homes: readonly Look[] = NOTHING;
  #blended: readonly Stroke[] = NOTHING;
  #plan?: Plan;

  constructor(universe: number, rule: BlendRule, chart: Chart) {
    this.#universe = universe;
    this.#rule = rule;
    this.#chart = chart;
    this.#isMarked = chart.marks(universe) || chart.marks(universe + DIMMER_UNIVERSES);
  }

  get isEmpty(): boolean {
    return this.#count === 0;
  }

  add(stroke: Stroke, area: Area, layer: number, opacity: number, changedAt: Float64Array | undefined): void {
    const index = this.#count++;
    const isFirst = index === 0 || this.#pieces[index - 1].layer !== layer;
    if (index === this.#pieces.length) {
      this.#pieces.push({ stroke, area, layer, isFirst, opacity, changedAt });
      this.#isStale = true;
      return;
    }
    // Pieces are used again. V8 would put new ones among its old objects, where they keep whole frames from being freed.
    const piece = this.#pieces[index];
    piece.layer = layer;
    const isSamePiece = piece.stroke === stroke && piece.area === area && piece.isFirst === isFirst;
    if (isSamePiece && piece.opacity === opacity && piece.changedAt === changedAt) return;
    piece.stroke = stroke;
    piece.area = area;
    piece.isFirst = isFirst;
    piece.opacity = opacity;
    piece.changedAt = changedAt;
    this.#isStale = true;
  }

  /** Adds the blend of its pieces to a frame, and is empty again. `home` is the rest that the layers themselves know of. */
  blendInto(frame: Stroke[], home: Tiles): void {
    const homes = home.size === 0 ? NOTHING : this.#own(home);
    if (
      this.#isStale ||
      this.#count < this.#pieces.length ||
      (homes !== this.#homes && !isSameList(homes, this.#homes))
    ) {
      if (this.#count < this.#pieces.length) this.#pieces.length = this.#count;
      this.#homes = homes;
      this.#blended = this.#blend(
        this.#rule === 'priority' || this.#rule === 'stack' ? withoutHidden(this.#pieces) : this.#pieces,
      );
    }
    this.#count = 0;
    this.#isStale = false;
    for (let i = 0; i < this.#blended.length; i++) frame.push(this.#blended[i]);
  }

  /** A universe that has fallen silent must not keep its last frame alive. */
  forget(): void {
    this.#pieces.length = 0;
    this.#blended = NOTHING;
  }

  #blend(pieces: readonly Piece[]): readonly Stroke[] {
    const slices = lieApart(pieces, this.#rule === 'stack') && this.#asTheyAre(pieces);
    if (slices) return slices;
    const simple = this.#rule === 'highest' ? asHighest(pieces) : asFade(pieces, this.#rule);
    if (simple && this.#isRight(simple.layout)) return [simple];
    if (!pieces.some(({ stroke }) => stroke.isImplied)) return [this.#lay(sheetsOf(pieces))];
    const homes = [...this.#homes, ...this.#own(this.#chart.rest.home)];
    return aroundImplied(sheetsOf(pieces), homes, (sheets) => this.#lay(sheets));
  }

  /** The pieces cut from their strokes, unless the rig knows more of their channels than they do. */
  #asTheyAre(pieces: readonly Piece[]): Stroke[] | undefined {
    const slices = new Array<Stroke>(pieces.length);
    for (let i = 0; i < pieces.length; i++) {
      const slice = sliceOf(pieces[i].stroke, pieces[i].area);
      if (this.#isMarked && this.#chart.describe(slice.layout) !== slice.layout) return undefined;
      slices[i] = slice;
    }
    return slices;
  }

  /** Whether a rig has nothing to say about channels that were blended as mere levels. */
  #isRight(layout: Layout): boolean {
    const chart = this.#chart;
    if (this.#isMarked && chart.describe(layout) !== layout) return false;
    return this.#rule !== 'highest' || !chart.hasRig || chart.traitsOf(layout).isAllIntensity;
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
    const widest = layouts.reduce((a, b) => (b.slots.length > a.slots.length ? b : a));
    const all = layouts.every((layout) => addsNothing(layout, widest)) ? widest : unite(layouts);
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
