import { clampFraction } from '../check.js';
import { isDimmerSlot, type Slot } from '../levels/address.js';
import { channelsOf } from '../levels/channels.js';
import { fullScale, isSameLayout, type Layout } from '../levels/layout.js';
import { definedPart } from '../levels/look.js';
import { levelFor, lightAt } from '../levels/part.js';
import { flatten, sample, shownOn } from '../levels/sample.js';
import { newStroke, valuesOf, without, type Stroke } from '../levels/stroke.js';

/** From a dimmer's fraction of full to its new one. Where that is NaN, the dimmer stays as it was. */
export type DimmerChange = (fraction: number) => number;

/** The dimmers that some strokes drive or imply, changed. `isOpenAndLit` tells those that rest open over a driven colour. */
export function changedDimmers(
  layout: Layout,
  given: readonly Stroke[],
  change: DimmerChange,
  isOpenAndLit: (slot: Slot) => boolean,
  was: readonly Stroke[] = [],
): Stroke[] {
  const implied = given.filter(({ isImplied }) => isImplied);
  const driven = shownOn(
    given.filter(({ isImplied }) => !isImplied),
    layout,
  );
  const own = changed(driven, change, was);
  const alone = implied.length > 0 ? without([shownOn(implied, layout)], channelsOf([own])) : [];
  const gains = alone.map((stroke) => asImplied(changed(stroke, change, was)));
  const rest = driven.partial ? withOpenRest(driven, own, implied, change, isOpenAndLit) : [own];
  return [...gains, ...rest].filter(({ values }) => values.length > 0);
}

const asImplied = (stroke: Stroke): Stroke => newStroke({ ...stroke, isImplied: true });

/**
 * A virtual dimmer that is being let go lets its open rest show through, and a mix would leave that part undimmed. So it
 * keeps its own level, and an implied dimmer under it makes the whole change.
 */
function withOpenRest(
  { layout, partial }: Stroke,
  after: Stroke,
  implied: readonly Stroke[],
  change: DimmerChange,
  isOpenAndLit: (slot: Slot) => boolean,
): Stroke[] {
  if (!isDimmerSlot(layout.slots[0])) return [after];
  const { own, cover } = partial!;
  const isLeft = (i: number): boolean => cover[i] < 1 && isOpenAndLit(layout.slots[i]);
  const gains = sample(implied, layout).map((gain, i) => {
    if (isLeft(i)) return 255 * clampFraction(change(gain >= 0 ? gain / 255 : 1));
    return cover[i] === 1 ? NaN : gain;
  });
  const levels = after.partial!.own.map((level, i) => (isLeft(i) ? own[i] : level));
  return [asImplied(definedPart(layout, gains)), newStroke({ ...after, partial: { ...partial!, own: levels } })];
}

/**
 * A tile of home with its dimmers changed, given those dimmers and what the tile last became. Most lights rest dark, and
 * their tile then stays the very same.
 */
export function changedHome(tile: Stroke, dimmers: Stroke, change: DimmerChange, was: Stroke): Stroke {
  const after = changed(dimmers, change, [was]);
  const before = was === tile ? dimmers.values : sample([was], after.layout);
  return after.values.every((level, i) => level === before[i]) ? was : flatten([tile, after]);
}

function changed(stroke: Stroke, change: DimmerChange, was: readonly Stroke[]): Stroke {
  const { partial } = stroke;
  // Keeping the layout keeps all that has been worked out about it.
  const layout = was.find((each) => isSameLayout(each.layout, stroke.layout))?.layout ?? stroke.layout;
  const map = (levels: Float64Array): Float64Array => {
    const values = changedLevels(layout, levels, change);
    if (!values.includes(NaN)) return values;
    const before = sample(was, layout);
    return values.map((level, i) => (level >= 0 ? level : before[i] || 0));
  };
  return newStroke({
    layout,
    values: map(valuesOf(stroke)),
    partial: partial && { ...partial, own: map(partial.own) },
  });
}

function changedLevels({ slots, pairs, parts }: Layout, levels: Float64Array, change: DimmerChange): Float64Array {
  const values = new Float64Array(levels.length);
  const shareFor = (share: number): number => Math.min(Math.max(change(share), 0), 1);
  for (let i = 0; i < values.length; i++) {
    const level = levels[i];
    const part = parts?.get(slots[i]);
    if (part) values[i] = levelFor(part, shareFor(lightAt(part, level)), level);
    else if (i > 0 && level === levels[i - 1] && !pairs && !parts) values[i] = values[i - 1];
    else values[i] = shareFor(level / fullScale(pairs?.[i])) * fullScale(pairs?.[i]);
  }
  return values;
}
