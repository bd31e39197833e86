// The hot loops of a mix. Each lays a column over its own slots only.
import { CHANNELS } from '../levels/address.js';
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
    notePlaces(layout, isSplit ? isIntensity : undefined);
    if (columns.every(({ sheet, cover }) => sheet.opacity === 1 && !cover)) return pickWinners(laid, columns);
    layByChange(laid, columns, layout);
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
    if (only !== undefined && only[at] === 0) continue;
    const level = levels[i];
    const weight = weights === undefined ? opacity : weights[i];
    if (!(level >= 0) || weight === 0) continue;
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

/** For each slot of the page: where a layer has the time of its change, and that of its other half; or -1 if it is skipped. */
const places = new Int32Array(2 * CHANNELS);
const otherPlaces = new Int32Array(2 * CHANNELS);
const NEVER_CHANGED = new Float64Array();

function notePlaces({ slots, pairs }: Layout, skipped?: Uint8Array): void {
  for (let at = 0; at < slots.length; at++) {
    places[at] = skipped !== undefined && skipped[at] === 1 ? -1 : placeInPage(slots[at]);
    otherPlaces[at] = pairs === undefined ? places[at] : places[at] + (pairs[at] >> 1);
  }
}

/** When a layer last changed a slot. Both halves of a pair have one time, and so go to one layer. */
function timeOfChange(changedAt: Float64Array, at: number): number {
  if (places[at] >= changedAt.length) return 0;
  const time = changedAt[places[at]];
  const otherTime = changedAt[otherPlaces[at]];
  return time > otherTime ? time : otherTime;
}

/** Of layers that are all opaque, one alone shows on a slot: the last to change it, or on a skipped slot the highest. */
function pickWinners(laid: Pile, columns: readonly Column[]): Pile {
  const best = scratch(laid.own.length).fill(-1);
  // The top layer has mostly changed last, and those below it then have nothing to write.
  for (let n = columns.length - 1; n >= 0; n--) takeIfBetter(laid, columns[n], best);
  return laid;
}

function takeIfBetter({ own, cover }: Pile, { sheet, indexes, levels }: Column, best: Float64Array): void {
  const { changedAt = NEVER_CHANGED } = sheet;
  for (let i = 0; i < indexes.length; i++) {
    const at = indexes[i];
    const claim = places[at] < 0 ? levels[i] : timeOfChange(changedAt, at);
    if (claim <= best[at] || !(levels[i] >= 0)) continue;
    best[at] = claim;
    own[at] = levels[i];
    cover[at] = 1;
  }
}

/** For each slot: the first of a chain of the layers that drive it, from the last change to the first. */
const chainStarts = new Int32Array(2 * CHANNELS);
/** Where a link of such a chain has its numbers. */
const [LEVEL, WEIGHT, CHANGED_AT, NEXT, LINK_SIZE] = [0, 1, 2, 3, 4];

/** Each slot has its own order of layers: that in which they changed it. */
function layByChange({ own, cover }: Pile, columns: readonly Column[], layout: Layout): void {
  const links = scratch(LINK_SIZE * columns.reduce((sum, { indexes }) => sum + indexes.length, 0));
  chainStarts.fill(-1, 0, own.length);
  let free = 0;
  for (const column of columns) free = chain(links, free, column, layout);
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
function chain(links: Float64Array, free: number, column: Column, layout: Layout): number {
  const { sheet, indexes, levels } = column;
  const { opacity, changedAt = NEVER_CHANGED } = sheet;
  const weights = weightsOf(column, layout);
  for (let i = 0; i < indexes.length; i++) {
    const at = indexes[i];
    const weight = weights === undefined ? opacity : weights[i];
    if (!(levels[i] >= 0) || weight === 0 || places[at] < 0) continue;
    const time = timeOfChange(changedAt, at);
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
