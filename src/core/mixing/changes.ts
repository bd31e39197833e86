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
import { hasBit, type Bits } from '../levels/bits.js';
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
const EVERY_OFFSET = Int32Array.from({ length: CHANNELS }, (_, i) => i);

/**
 * Notes what a frame has changed in its layer, whose picture went from `before` to `after`. An animation repeats the
 * channels that it holds, which is no change. Plain levels always count as one.
 * Universes in which the order of changes `matters` to no channel are left out.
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
  const now = byUniverse((isPlain(recipe) ? recipe : after).strokes(slotsIn(universes)), universes);
  return changes.changed((draft) =>
    now.forEach((strokes, universe) => {
      if (isSameList(strokes, earlier.get(universe))) return;
      if (!strokes.some(({ layout }) => matters(layoutOfArea(layout, areaIn(layout, universe)!)))) return;
      const compared = levelsIn(universe, strokes, earlier.get(universe) ?? [], restated?.bitsIn(universe));
      const stamps = stamped(draft.get(realUniverse(universe)), stamp, compared);
      if (stamps) draft.set(realUniverse(universe), stamps);
    }),
  );
}

/** The levels of some slots of one universe, now and before; -1 where nothing is driven. */
interface Compared {
  readonly universe: number;
  /** Only the offsets of these count. */
  readonly slots: Int32Array;
  readonly after: Float64Array;
  readonly before: Float64Array;
}

/** The channels that are stated `again` count as undriven before. The result is valid until the next call. */
function levelsIn(universe: number, now: readonly Stroke[], earlier: readonly Stroke[], again?: Bits): Compared {
  const [stroke, last] = [now[0], earlier[0]];
  // An effect gives new levels on the same channels, and those need no spreading out.
  const isOneEffect = now.length === 1 && earlier.length === 1 && stroke.layout === last.layout;
  if (isOneEffect && !again && !stroke.isImplied && !last.isImplied) {
    const area = areaIn(stroke.layout, universe)!;
    const slice = sliceOf(stroke, area);
    return { universe, slots: slice.layout.slots, after: ownLevels(slice), before: ownLevels(sliceOf(last, area)) };
  }
  spread(earlier, universe, levelsBefore);
  spread(now, universe, levelsAfter);
  if (again) for (let i = 0; i < CHANNELS; i++) if (hasBit(again, i)) levelsBefore[i] = -1;
  return { universe, slots: EVERY_OFFSET, after: levelsAfter, before: levelsBefore };
}

const ownLevels = (stroke: Stroke): Float64Array => stroke.partial?.own ?? valuesOf(stroke);

/** The old stamps, with a new one wherever a level has changed; `undefined` if none has. */
function stamped(
  old: Float64Array | undefined,
  stamp: number,
  { universe, slots, after, before }: Compared,
): Float64Array | undefined {
  let i = 0;
  while (i < slots.length && (after[i] < 0 || after[i] === before[i])) i++;
  if (i === slots.length) return undefined;
  const first = isDimmerUniverse(universe) ? CHANNELS : 0;
  const stamps = newValues(Math.max(first + CHANNELS, old?.length ?? 0));
  if (old) stamps.set(old);
  for (; i < slots.length; i++)
    if (after[i] !== before[i] && !(after[i] < 0)) stamps[first + offsetOf(slots[i])] = stamp;
  return stamps;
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
    const values = ownLevels(slice);
    if (slots.length === CHANNELS) levels.set(values);
    else for (let i = 0; i < slots.length; i++) levels[offsetOf(slots[i])] = values[i];
  }
}
