import type { OnBadValue } from '../check.js';
import { channelsOf, NO_CHANNELS } from '../levels/channels.js';
import { shownBy, type Recipe } from '../levels/frame.js';
import { fillGaps } from '../levels/gaps.js';
import { fullScale, indexOf, pairWithin, type Layout } from '../levels/layout.js';
import { formatLevels, parseLevels, type Levels } from '../levels/levels.js';
import { EMPTY_LOOK, LookBuilder, type Look } from '../levels/look.js';
import { undrivenOn, type Rest } from '../levels/rest.js';
import { coverOn, litCoverOn, flatten, sample } from '../levels/sample.js';
import { onlyOn, ownStrokes, subset, type Stroke } from '../levels/stroke.js';
import { NO_TILES, painted } from '../levels/tiles.js';

/**
 * Changes the frames of one stream by a function of their levels. Where the function leaves a channel as it was, all
 * that the frame knew of it is kept: that it is half of a pair or a wheel, at rest, or being let go.
 */
export function levelMapper(
  change: (levels: Record<string, number>, time: number) => Levels,
  onBad: OnBadValue,
): (recipe: Recipe) => Recipe {
  const lastOf = new WeakMap<object, Look>();
  const unsourced = {};
  return (recipe) => {
    const given = flatten(shownBy(recipe));
    const result = parseLevels(change(formatLevels(given), recipe.time), onBad);
    const key = recipe.source ?? unsourced;
    const last = lastOf.get(key) ?? EMPTY_LOOK;
    const look = withTraits(fillGaps(result, [last]), given.layout);
    lastOf.set(key, look);

    const { layout, values } = look;
    const before = sample([given], layout);
    const driven = channelsOf(recipe.strokes());
    // The bytes of a pair have been rounded on the way.
    const isSame = (i: number): boolean => Math.abs(values[i] - before[i]) <= (layout.pairs?.[i] ? 0.5 : 0);
    const isAtRest = (i: number): boolean => isSame(i) && !driven.has(layout.slots[i]);
    const strokes = [subset(withCover(look, recipe.strokes(), before), (i) => !isAtRest(i))];
    const rest: Rest = { idle: NO_CHANNELS, home: painted(NO_TILES, [subset(look, isAtRest)]) };
    // Each frame of a source must hold all the channels of the one before, or say that it lets them go.
    const shown = channelsOf([layout]);
    const dropped = recipe.source ? channelsOf([last]).without(shown) : NO_CHANNELS;
    return {
      ...recipe,
      strokes: () => strokes,
      rest: recipe.rest && (() => rest),
      // The function may have moved a flash to any channel.
      ended: recipe.ended?.length
        ? [...onlyOn(recipe.ended.map(undrivenOn), shown).map((each) => each.layout), changedFrom(last, look, isSame)]
        : recipe.ended,
      released: dropped.isEmpty ? recipe.released : dropped.with(recipe.released ?? NO_CHANNELS),
    };
  };
}

/** Joins the bytes of pairs again, and marks wheels and parts. */
function withTraits(look: Look, known: Layout): Look {
  if (!known.pairs && !known.snaps && !known.parts) return look;
  const { slots, pairs, snaps } = look.layout;
  const builder = new LookBuilder(slots.length);
  slots.forEach((slot, i) => {
    const index = indexOf(known, slot);
    const pair = pairs?.[i] || pairWithin(look.layout, slot, known.pairs?.[index]);
    builder.add(slot, 0, pair, snaps?.[i] || known.snaps?.[index]);
    builder.setPart(slot, known.parts?.get(slot));
  });
  const { layout } = builder.build();
  return { layout, values: sample([look], layout) };
}

/** A channel that is being taken or let go still is after the change, and its own level is scaled in proportion. */
function withCover(look: Look, strokes: readonly Stroke[], before: Float64Array): Stroke {
  const found = coverOn(strokes, look.layout);
  if (!found) return look;
  const cover = found.map((share) => (share >= 0 ? share : 1));
  const own = sample(ownStrokes(strokes), look.layout).map((level, i) => {
    const scaled = before[i] > 0 ? (level * look.values[i]) / before[i] : level;
    return cover[i] === 1 ? look.values[i] : Math.min(scaled, fullScale(look.layout.pairs?.[i]));
  });
  return { ...look, partial: { own, cover, litCover: litCoverOn(strokes, look.layout) } };
}

function changedFrom(last: Look, look: Look, isUntouched: (index: number) => boolean): Layout {
  const before = sample([last], look.layout);
  return subset(look, (i) => !isUntouched(i) && look.values[i] !== before[i]).layout;
}
