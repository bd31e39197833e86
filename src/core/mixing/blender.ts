import { realUniverse } from '../levels/address.js';
import { areasOf } from '../levels/areas.js';
import { ALL_SLOTS, universesOf } from '../levels/slot-range.js';
import type { Stroke } from '../levels/stroke.js';
import { NO_TILES } from '../levels/tiles.js';
import type { UniverseRange } from '../universe-range.js';
import type { Chart } from './chart.js';
import { Page } from './page.js';
import type { BlendRule, Sheet } from './sheet.js';

/**
 * Blends layers, a universe at a time. Each universe has a page, which gives its last strokes again while the layers
 * have the very same strokes there. So a frame costs in proportion to what moves in it.
 */
export class Blender {
  readonly #rule: BlendRule;
  readonly #chart: Chart;
  readonly #pages = new Map<number, Page>();
  /** The pages of the last whole frame. */
  #shown: readonly Page[] = [];

  constructor(rule: BlendRule, chart: Chart) {
    this.#rule = rule;
    this.#chart = chart;
  }

  /** The sheets must be right in all the universes that `range` touches. `home` is the rest that they themselves know of. */
  blend(sheets: readonly Sheet[], range = ALL_SLOTS, home = NO_TILES): Stroke[] {
    const pages: Page[] = [];
    const universes = universesOf(range);
    for (let layer = 0; layer < sheets.length; layer++) this.#deal(sheets[layer], layer, universes, pages);
    if (range === ALL_SLOTS) {
      for (const page of this.#shown) if (page.isEmpty) page.forget();
      this.#shown = pages;
    }
    const blended: Stroke[] = [];
    const beneath = home === this.#chart.rest.home ? NO_TILES : home;
    for (let i = 0; i < pages.length; i++) pages[i].blendInto(blended, beneath);
    return blended;
  }

  /** Gives each page its pieces of a sheet. */
  #deal({ strokes, opacity, changedAt }: Sheet, layer: number, { first, last }: UniverseRange, pages: Page[]): void {
    for (let n = 0; n < strokes.length; n++) {
      const areas = areasOf(strokes[n].layout);
      for (let i = 0; i < areas.length; i++) {
        const universe = realUniverse(areas[i].universe);
        if (universe < first || universe > last) continue;
        const page = this.#pages.get(universe) ?? this.#newPage(universe);
        if (page.isEmpty) pages.push(page);
        page.add(strokes[n], areas[i], layer, opacity, changedAt?.get(universe));
      }
    }
  }

  #newPage(universe: number): Page {
    const page = new Page(universe, this.#rule, this.#chart);
    this.#pages.set(universe, page);
    return page;
  }
}
