import { isSameList } from '../kept.js';
import { isSameLayout, type Layout } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import type { Stroke } from '../levels/stroke.js';
import { areDisjoint, uncovered } from '../levels/uncovered.js';
import { unite } from '../levels/unite.js';
import type { Chart, Traits } from './chart.js';
import { columnsOf, fitOf, type Fit } from './columns.js';
import { aroundImplied, isImplied } from './implied.js';
import { overRest } from './over-rest.js';
import { withLevels, withShares } from './parts.js';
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

/** Blends one universe, with its virtual dimmers. All of a light's channels lie in one, so no page needs another. */
export class Page {
  readonly #rule: BlendRule;
  readonly #chart: Chart;
  #plan?: Plan;

  constructor(rule: BlendRule, chart: Chart) {
    this.#rule = rule;
    this.#chart = chart;
  }

  /** `homes` is the rest that the layers themselves know of. */
  blend(all: readonly PageSheet[], homes: readonly Look[]): readonly Stroke[] {
    const sheets = this.#rule === 'priority' || this.#rule === 'stack' ? withoutHidden(all) : all;
    const hasImplied = sheets.some(({ strokes }) => strokes.some(isImplied));
    if (!hasImplied) return this.#blend(sheets, homes);
    const known = [
      ...homes,
      ...this.#chart.homesNear(sheets.flatMap(({ strokes }) => strokes).find(isImplied)!.layout),
    ];
    return aroundImplied(sheets, known, (real) => this.#blend(real, homes));
  }

  #blend(sheets: readonly PageSheet[], homes: readonly Look[]): readonly Stroke[] {
    const [rule, chart] = [this.#rule, this.#chart];
    const strokes = sheets.length === 1 ? sheets[0].strokes : sheets.flatMap((sheet) => sheet.strokes);
    const layouts = strokes.map(({ layout }) => layout);
    const isOpaque = sheets.every(({ opacity }) => opacity === 1) && !strokes.some(({ partial }) => partial);
    // Where no two strokes meet and none is sheer, they are the blend as they stand.
    if (isOpaque && areDisjoint(layouts) && layouts.every((layout) => chart.describe(layout) === layout))
      return strokes;

    clearScratch();
    const { traits, fits } = this.#planFor(layouts);
    const { layout } = traits;
    const rest = homes.length > 0 && !isOpaque ? chart.restOn(layout, homes) : traits.rest;
    const levels = columnsOf(sheets, fits, layout, rest);
    const columns = layout.parts ? withShares(levels, layout) : levels;
    const laid = pile(columns, traits, rule, chart.hasRig);
    const stroke = isOpaque ? { layout, values: laid.own } : overRest(laid, columns, traits, rest, rule, chart.hasRig);
    return [layout.parts ? withLevels(stroke, levels, rest, rule) : stroke];
  }

  #planFor(layouts: readonly Layout[]): Plan {
    const last = this.#plan;
    if (last && isSameList(layouts, last.layouts)) return last;
    const all = unite(layouts);
    const united = last && isSameLayout(all, last.united) ? last.united : all;
    const traits = this.#chart.traitsOf(united);
    return (this.#plan = { layouts, united, traits, fits: layouts.map((layout) => fitOf(layout, traits.layout)) });
  }
}

/** Leaves out the strokes that opaque ones above them cover wholly. */
function withoutHidden(sheets: readonly PageSheet[]): readonly PageSheet[] {
  if (sheets.length === 1) return sheets;
  const all = sheets.flatMap(({ strokes, opacity }) =>
    strokes
      .filter((stroke) => !stroke.isImplied)
      .map((stroke) => ({ stroke, hides: opacity === 1 && !stroke.partial })),
  );
  const showing = uncovered(
    all,
    ({ stroke }) => stroke.layout,
    [],
    ({ hides }) => hides,
  );
  if (showing.length === all.length) return sheets;
  const kept = new Set(showing.map(({ stroke }) => stroke));
  return sheets
    .map((sheet) => ({ ...sheet, strokes: sheet.strokes.filter((stroke) => stroke.isImplied || kept.has(stroke)) }))
    .filter(({ strokes }) => strokes.length > 0);
}
