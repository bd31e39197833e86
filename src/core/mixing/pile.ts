// The hot loops of a mix. Each lays a column over its own slots only.
import { CHANNELS, type Slot } from '../levels/address.js';
import type { Layout } from '../levels/layout.js';
import { newValues } from '../levels/new-values.js';
import { placeInPage } from './changes.js';
import type { Traits } from './chart.js';
import type { Column } from './columns.js';
import { scratch } from './scratch.js';
import { WHOLE, type BlendRule } from './sheet.js';

/** Layers as they lie on each other: for each slot of a page their level, and how far together they cover it. */
export interface Pile {
  readonly own: Float64Array;
  /** Scratch. */
  readonly cover: Float64Array;
}

export function pile(columns: readonly Column[], traits: Traits, rule: BlendRule, hasRig: boolean): Pile {
  const { layout, isIntensity, isAllIntensity } = traits;
  const laid = { own: newValues(layout.slots.length), cover: scratch(layout.slots.length).fill(0) };
  // With a rig, only intensity goes to the highest, and all else to the latest change.
  const isSplit = rule === 'highest' && hasRig && !isAllIntensity;
  if (rule === 'latest' || isSplit) {
    const lay = columns.every(({ sheet, cover }) => sheet.opacity === 1 && !cover) ? takeLatest : layByChange;
    lay(laid, columns, layout, isSplit ? isIntensity : undefined);
  }
  if (rule === 'latest') return laid;
  for (let n = 0; n < columns.length; n++) {
    const column = columns[n];
    const weights = weightsOf(column, layout);
    if (rule === 'highest') raise(laid, column, weights, isSplit ? isIntensity : undefined);
    else layOver(laid, column, weights, rule);
  }
  return laid;
}

/** How far a column covers each slot, if that is not just its opacity. A wheel has no half way, so it is taken whole. */
function weightsOf({ sheet: { opacity }, indexes, cover }: Column, { snaps }: Layout): Float64Array | undefined {
  if (!cover && (!snaps || opacity === 1)) return undefined;
  const weights = scratch(indexes.length);
  for (let i = 0; i < weights.length; i++) weights[i] = snaps?.[indexes[i]] ? 1 : cover ? opacity * cover[i] : opacity;
  return weights;
}

/** The most light wins: a level times its weight. */
function raise(
  { own, cover }: Pile,
  { sheet, indexes, levels }: Column,
  weights?: Float64Array,
  only?: Uint8Array,
): void {
  const { opacity } = sheet;
  for (let i = 0; i < indexes.length; i++) {
    const at = indexes[i];
    const level = levels[i];
    const weight = weights === undefined ? opacity : weights[i];
    if (!(level >= 0) || weight === 0 || (only !== undefined && only[at] === 0)) continue;
    const below = cover[at];
    if (below === 0) own[at] = level;
    else if (weight === below) own[at] = Math.max(own[at], level);
    else if (weight > below) own[at] = Math.max(level, (own[at] * below) / weight);
    else own[at] = Math.max(own[at], (level * weight) / below);
    if (weight > below) cover[at] = weight;
  }
}

/** What lay there before keeps a part of its cover: all in a cross-fade, and else as much as the layer leaves open. */
function layOver({ own, cover }: Pile, column: Column, weights: Float64Array | undefined, rule: BlendRule): void {
  const { sheet, indexes, levels } = column;
  const { opacity } = sheet;
  const keeps = rule === 'crossfade' ? 1 : 1 - opacity;
  const goesByWeight = rule === 'priority' && weights !== undefined;
  for (let i = 0; i < indexes.length; i++) {
    const at = indexes[i];
    const level = levels[i];
    if (!(level >= 0)) continue;
    const weight = weights === undefined ? opacity : weights[i];
    const below = weight === 1 ? 0 : cover[at] * (goesByWeight ? 1 - weight : keeps);
    const total = below + weight;
    if (below === 0) own[at] = level;
    else own[at] += (level - own[at]) * (total >= WHOLE ? weight : weight / total);
    cover[at] = total >= WHOLE ? 1 : total;
  }
}

/** Of layers that are all opaque, only the last to change a slot shows there. Slots in `skipped` are left alone. */
function takeLatest({ own, cover }: Pile, columns: readonly Column[], layout: Layout, skipped?: Uint8Array): void {
  const { slots, pairs } = layout;
  const latest = scratch(own.length).fill(0);
  for (let n = 0; n < columns.length; n++) {
    const { sheet, indexes, levels } = columns[n];
    const { changedAt } = sheet;
    for (let i = 0; i < indexes.length; i++) {
      const at = indexes[i];
      if (!(levels[i] >= 0) || (skipped !== undefined && skipped[at] === 1)) continue;
      const time = timeOfChange(changedAt, slots[at], pairs === undefined ? 0 : pairs[at]);
      if (time < latest[at]) continue;
      latest[at] = time;
      own[at] = levels[i];
      cover[at] = 1;
    }
  }
}

/** When a layer last changed a slot. Both halves of a pair have one time, and so go to one layer. */
function timeOfChange(changedAt: Float64Array | undefined, slot: Slot, pair: number): number {
  const place = placeInPage(slot);
  if (changedAt === undefined || place >= changedAt.length) return 0;
  const time = changedAt[place];
  return pair !== 0 && changedAt[place + (pair >> 1)] > time ? changedAt[place + (pair >> 1)] : time;
}

/** For each slot: the first of a chain of the layers that drive it, from the last change to the first. */
const chainStarts = new Int32Array(2 * CHANNELS);
/** Where a link of such a chain has its numbers. */
const [LEVEL, WEIGHT, CHANGED_AT, NEXT, LINK_SIZE] = [0, 1, 2, 3, 4];

/** Each slot has its own order of layers: that in which they changed it. Slots in `skipped` are left alone. */
function layByChange({ own, cover }: Pile, columns: readonly Column[], layout: Layout, skipped?: Uint8Array): void {
  const links = scratch(LINK_SIZE * columns.reduce((sum, { indexes }) => sum + indexes.length, 0));
  chainStarts.fill(-1, 0, own.length);
  let free = 0;
  for (const column of columns) free = chain(links, free, column, layout, skipped);
  for (let at = 0; at < own.length; at++) {
    let level = 0;
    let covered = 0;
    for (let link = chainStarts[at]; link >= 0 && covered < 1; link = links[link + NEXT] | 0) {
      const gained = links[link + WEIGHT] * (1 - covered);
      level =
        covered === 0 ? links[link + LEVEL] : level + ((links[link + LEVEL] - level) * gained) / (covered + gained);
      covered = covered + gained >= WHOLE ? 1 : covered + gained;
    }
    own[at] = level;
    cover[at] = covered;
  }
}

/** Puts a link for each slot of a column into its chain, from index `free` on. Gives the next free index. */
function chain(links: Float64Array, free: number, column: Column, layout: Layout, skipped?: Uint8Array): number {
  const { slots, pairs } = layout;
  const { sheet, indexes, levels } = column;
  const { opacity, changedAt } = sheet;
  const weights = weightsOf(column, layout);
  for (let i = 0; i < indexes.length; i++) {
    const at = indexes[i];
    const weight = weights === undefined ? opacity : weights[i];
    if (!(levels[i] >= 0) || weight === 0 || (skipped !== undefined && skipped[at] === 1)) continue;
    const time = timeOfChange(changedAt, slots[at], pairs === undefined ? 0 : pairs[at]);
    let before = -1;
    let next = chainStarts[at];
    for (; next >= 0 && links[next + CHANGED_AT] > time; next = links[next + NEXT] | 0) before = next;
    links[free + LEVEL] = levels[i];
    links[free + WEIGHT] = weight;
    links[free + CHANGED_AT] = time;
    links[free + NEXT] = next;
    if (before < 0) chainStarts[at] = free;
    else links[before + NEXT] = free;
    free += LINK_SIZE;
  }
  return free;
}
