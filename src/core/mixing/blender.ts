import { isSameList } from '../kept.js';
import { DIMMER_UNIVERSES, realUniverse } from '../levels/address.js';
import { areasOf } from '../levels/areas.js';
import type { Area } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import { ALL_SLOTS, universesOf } from '../levels/slot-range.js';
import { sliceOf, type Stroke } from '../levels/stroke.js';
import { NO_TILES, type Tiles } from '../levels/tiles.js';
import type { UniverseRange } from '../universe-range.js';
import type { Chart } from './chart.js';
import { Page } from './page.js';
import type { BlendRule, PageSheet, Sheet } from './sheet.js';

/** What the sheets of one frame have in one universe. */
interface Gathered {
  readonly pieces: { readonly sheet: Sheet; readonly stroke: Stroke; readonly area: Area }[];
  /** All that the blend of the universe depends on. */
  readonly causes: unknown[];
}

/**
 * Blends layers, a universe at a time. It keeps the last result for each universe, and gives those very strokes again
 * while the layers have the same strokes there. So a frame costs in proportion to what moves in it.
 */
export class Blender {
  readonly #rule: BlendRule;
  readonly #chart: Chart;
  readonly #pages = new Map<number, { page: Page; causes?: unknown[]; strokes: readonly Stroke[] }>();

  constructor(rule: BlendRule, chart: Chart) {
    this.#rule = rule;
    this.#chart = chart;
  }

  /** The sheets must be right in all the universes that `range` touches. `home` is the rest that they themselves know of. */
  blend(sheets: readonly Sheet[], range = ALL_SLOTS, home = NO_TILES): Stroke[] {
    const gathered = gather(sheets, universesOf(range));
    const blended: Stroke[] = [];
    for (const [universe, { pieces, causes }] of gathered) {
      let known = this.#pages.get(universe);
      if (!known) this.#pages.set(universe, (known = { page: new Page(this.#rule, this.#chart), strokes: [] }));
      const homes = home === this.#chart.rest.home ? [] : homesIn(home, universe);
      causes.push(...homes);
      if (!isSameList(causes, known.causes)) {
        known.strokes = known.page.blend(pageSheets(pieces, universe), homes);
        known.causes = causes;
      }
      for (const stroke of known.strokes) blended.push(stroke);
    }
    if (range === ALL_SLOTS && this.#pages.size > gathered.size) this.#forgetAllBut(gathered);
    return blended;
  }

  /** A universe that has fallen silent must not keep its last frame alive. */
  #forgetAllBut(gathered: ReadonlyMap<number, Gathered>): void {
    for (const [universe, known] of this.#pages) {
      if (known.causes && !gathered.has(universe)) [known.causes, known.strokes] = [undefined, []];
    }
  }
}

function gather(sheets: readonly Sheet[], { first, last }: UniverseRange): Map<number, Gathered> {
  const gathered = new Map<number, Gathered>();
  for (const sheet of sheets) {
    for (const stroke of sheet.strokes) {
      for (const area of areasOf(stroke.layout)) {
        const universe = realUniverse(area.universe);
        if (universe < first || universe > last) continue;
        let here = gathered.get(universe);
        if (!here) gathered.set(universe, (here = { pieces: [], causes: [] }));
        if (here.pieces.at(-1)?.sheet !== sheet) here.causes.push(sheet.opacity, sheet.changedAt?.get(universe));
        here.pieces.push({ sheet, stroke, area });
        here.causes.push(stroke);
      }
    }
  }
  return gathered;
}

function pageSheets(pieces: Gathered['pieces'], universe: number): PageSheet[] {
  const sheets: PageSheet[] = [];
  pieces.forEach(({ sheet, stroke, area }, i) => {
    if (pieces[i - 1]?.sheet === sheet) sheets[sheets.length - 1].strokes.push(sliceOf(stroke, area));
    else {
      const changedAt = sheet.changedAt?.get(universe);
      sheets.push({ strokes: [sliceOf(stroke, area)], opacity: sheet.opacity, changedAt });
    }
  });
  return sheets;
}

function homesIn(home: Tiles, universe: number): Look[] {
  return home.size === 0 ? [] : [universe, universe + DIMMER_UNIVERSES].flatMap((each) => home.get(each) ?? []);
}
