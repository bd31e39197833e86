import { CHANNELS } from '../levels/address.js';
import { areasOf } from '../levels/areas.js';
import { cover } from '../levels/bits.js';
import { indexFrom, indexOfOtherHalf, isFine, type Layout } from '../levels/layout.js';
import { coverOn, litCoverOn, sample } from '../levels/sample.js';
import { ownStrokes, valuesOf, type Stroke } from '../levels/stroke.js';
import { areDisjoint } from '../levels/uncovered.js';
import { scratch } from './scratch.js';
import type { PageSheet } from './sheet.js';

/** A stroke as the pile takes it: its numbers on its own slots, and where those are in the page. */
export interface Column {
  readonly sheet: PageSheet;
  readonly indexes: Uint16Array;
  /** NaN, for a slot that it does not drive, fails every comparison. */
  readonly levels: Float64Array;
  /** How far it covers each slot, if not wholly. The sheet's opacity comes on top of this. */
  readonly cover?: Float64Array;
  readonly litCover?: Float64Array;
}

/** How the layout of a stroke lies in that of its page. */
export interface LayoutFit {
  readonly indexes: Uint16Array;
  /** Whether the two agree on which slots are halves of a pair. */
  readonly hasSameWidths: boolean;
}

const IN_ORDER = Uint16Array.from({ length: 2 * CHANNELS }, (_, i) => i);

export function fitOf(layout: Layout, page: Layout): LayoutFit {
  const { slots, pairs } = layout;
  const first = indexFrom(page, slots[0]);
  const isUnbroken = page.slots[first + slots.length - 1] === slots[slots.length - 1];
  const indexes = isUnbroken ? IN_ORDER.subarray(first, first + slots.length) : new Uint16Array(slots.length);
  if (!isUnbroken) for (let i = 0, at = first; i < slots.length; i++) indexes[i] = at = indexFrom(page, slots[i], at);
  let hasSameWidths = true;
  for (let i = 0; pairs !== page.pairs && hasSameWidths && i < slots.length; i++) {
    hasSameWidths = (pairs ? pairs[i] : 0) === (page.pairs ? page.pairs[indexes[i]] : 0);
  }
  return { indexes, hasSameWidths };
}

/** Whether a layout of one universe has no slot, pair, wheel or part that a wider one lacks. */
export function addsNothing(layout: Layout, wider: Layout): boolean {
  if (layout === wider) return true;
  const own = areasOf(layout)[0];
  const theirs = areasOf(wider)[0];
  if (own.universe !== theirs.universe || !cover(theirs.bits, own.bits) || layout.parts) return false;
  const { slots, pairs, snaps } = layout;
  for (let i = 0, at = 0; (pairs || snaps) && i < slots.length; i++) {
    at = indexFrom(wider, slots[i], at);
    if ((pairs?.[i] && pairs[i] !== wider.pairs?.[at]) || (snaps?.[i] && !wider.snaps?.[at])) return false;
  }
  return true;
}

/** The columns of some sheets, lowest first. `fits` has an item for each of their strokes. */
export function columnsOf(
  sheets: readonly PageSheet[],
  fits: readonly LayoutFit[],
  page: Layout,
  rest: Float64Array,
): Column[] {
  const columns: Column[] = [];
  let first = 0;
  for (const sheet of sheets) {
    const { strokes } = sheet;
    const hasSameWidths = strokes.every((_, n) => fits[first + n].hasSameWidths);
    if (hasSameWidths && (strokes.length === 1 || areDisjoint(strokes.map(({ layout }) => layout)))) {
      for (let n = 0; n < strokes.length; n++) columns.push(columnOf(sheet, strokes[n], fits[first + n]));
    } else columns.push(wideColumn(sheet, page, hasSameWidths ? undefined : topLevels(columns, rest)));
    first += strokes.length;
  }
  return columns;
}

function columnOf(sheet: PageSheet, stroke: Stroke, { indexes }: LayoutFit): Column {
  const levels = stroke.partial?.own ?? valuesOf(stroke, scratch(indexes.length));
  return { sheet, indexes, levels, cover: stroke.partial?.cover, litCover: stroke.partial?.litCover };
}

/** One column for a sheet whose strokes overlap, or drive one byte of a pair. The other byte is then that of `below`. */
function wideColumn(sheet: PageSheet, page: Layout, below?: Float64Array): Column {
  const size = page.slots.length;
  const cover = coverOn(sheet.strokes, page);
  return {
    sheet,
    indexes: IN_ORDER.subarray(0, size),
    levels: sample(ownStrokes(sheet.strokes), page, scratch(size), below),
    cover: cover && below ? byPair(cover, page) : cover,
    litCover: litCoverOn(sheet.strokes, page),
  };
}

/** For each slot, the level of the highest column that drives it. */
function topLevels(columns: readonly Column[], rest: Float64Array): Float64Array {
  const top = scratch(rest.length);
  top.set(rest);
  for (const { indexes, levels } of columns) {
    for (let i = 0; i < indexes.length; i++) if (levels[i] >= 0) top[indexes[i]] = levels[i];
  }
  return top;
}

/** Gives both halves of each pair the greater of their two numbers. */
function byPair(numbers: Float64Array, layout: Layout): Float64Array {
  const joined = numbers.slice();
  layout.pairs?.forEach((pair, i) => {
    if (pair === 0 || isFine(pair)) return;
    const other = indexOfOtherHalf(layout, i, pair);
    joined[i] = joined[other] = numbers[other] > numbers[i] || Number.isNaN(numbers[i]) ? numbers[other] : numbers[i];
  });
  return joined;
}
