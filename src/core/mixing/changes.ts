// When a layer last changed each of its channels, for the rule that the latest change wins.
import { isSameList } from '../kept.js';
import {
  CHANNELS,
  isDimmerSlot,
  isDimmerUniverse,
  offsetOf,
  realUniverse,
  universeOf,
  type Slot,
} from '../levels/address.js';
import { areaIn, layoutOfArea } from '../levels/areas.js';
import { hasBit } from '../levels/bits.js';
import { channelsOf } from '../levels/channels.js';
import { isPlain, type Picture, type Recipe } from '../levels/frame.js';
import type { Layout } from '../levels/layout.js';
import { newValues } from '../levels/new-values.js';
import type { ReceivedStrokes } from '../levels/received-bytes.js';
import { rangeOfAll, slotsIn, universesOf } from '../levels/slot-range.js';
import { byUniverse, sliceOf, valuesOf, type Stroke } from '../levels/stroke.js';
import type { UniverseMap } from '../levels/universe-map.js';
import type { UniverseRange } from '../universe-range.js';

/** For each real universe, a number for each slot by `placeInPage`: higher for a later change, and 0 for none. */
export type Changes = UniverseMap<Float64Array>;

/** A universe's channels come first, and then its virtual dimmers. */
export const placeInPage = (slot: Slot): number => offsetOf(slot) + (isDimmerSlot(slot) ? CHANNELS : 0);

const [levelsBefore, levelsAfter] = [new Float64Array(CHANNELS), new Float64Array(CHANNELS)];

/**
 * Notes what a frame has changed in its layer, whose picture went from `before` to `after`. An animation repeats the
 * channels that it holds, which is no change. Plain levels always count as one. It leaves out
 * the universes in which the order does not `matter`.
 */
export function withChanges(
  changes: Changes,
  recipe: Recipe,
  before: Picture,
  after: Picture,
  stamp: number,
  matters: (layout: Layout) => boolean,
): Changes {
  const universes = universesChanged(recipe, before);
  const restated = recipe.restated && channelsOf(recipe.restated);
  const earlier = byUniverse(isPlain(recipe) ? [] : before.strokes(slotsIn(universes)), universes);
  for (const [universe, strokes] of byUniverse(
    (isPlain(recipe) ? recipe : after).strokes(slotsIn(universes)),
    universes,
  )) {
    if (isSameList(strokes, earlier.get(universe))) continue;
    if (!strokes.some(({ layout }) => matters(layoutOfArea(layout, areaIn(layout, universe)!)))) continue;
    spread(earlier.get(universe) ?? [], universe, levelsBefore);
    spread(strokes, universe, levelsAfter);
    const again = restated?.bitsIn(universe);
    if (again) for (let i = 0; i < CHANNELS; i++) if (hasBit(again, i)) levelsBefore[i] = -1;
    const old = changes.get(realUniverse(universe));
    const first = isDimmerUniverse(universe) ? CHANNELS : 0;
    let stamps: Float64Array | undefined;
    for (let i = 0; i < CHANNELS; i++) {
      if (levelsAfter[i] < 0 || levelsAfter[i] === levelsBefore[i]) continue;
      if (!stamps) (stamps = newValues(Math.max(first + CHANNELS, old?.length ?? 0))).set(old ?? []);
      stamps[first + i] = stamp;
    }
    if (stamps) changes = changes.with(realUniverse(universe), stamps);
  }
  return changes;
}

/** A frame of an input holds all its universes, though only one has a new packet. */
function universesChanged(recipe: Recipe, before: Picture): UniverseRange {
  const [now, earlier] = [recipe.strokes, before.strokes].map((strokes: ReceivedStrokes) => strokes.received);
  if (!now || !earlier) return universesOf(rangeOfAll(recipe.strokes().map(({ layout }) => layout)));
  let [first, last] = [Infinity, 0];
  now.compare(earlier, (packet) => {
    if (!packet) return;
    first = Math.min(first, universeOf(packet.layout.slots[0]));
    last = Math.max(last, universeOf(packet.layout.slots[0]));
  });
  return { first: Math.min(first, last + 1), last };
}

/** The strokes' own levels in one universe, by offset; -1 where nothing is driven. */
function spread(strokes: readonly Stroke[], universe: number, levels: Float64Array): void {
  levels.fill(-1);
  for (const stroke of strokes) {
    if (stroke.isImplied) continue;
    const slice = sliceOf(stroke, areaIn(stroke.layout, universe)!);
    const { slots } = slice.layout;
    const values = slice.partial?.own ?? valuesOf(slice);
    if (slots.length === CHANNELS) levels.set(values);
    else for (let i = 0; i < slots.length; i++) levels[offsetOf(slots[i])] = values[i];
  }
}
