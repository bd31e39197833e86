import { clampShare } from '../check.js';
import { FIRST_DIMMER_SLOT } from '../levels/address.js';
import type { Picture } from '../levels/frame.js';
import { fullScale, highestSlot, indexFrom, lowestSlot, sliceLayout, type Layout } from '../levels/layout.js';
import { definedPart } from '../levels/look.js';
import { levelFor, shareOf } from '../levels/part.js';
import { ALL_SLOTS, once, remember } from '../levels/slot-range.js';
import { coverOn, ownStrokes, sample, subset, type Stroke } from '../levels/stroke.js';
import { dimmedChannels } from './fade-start.js';

/**
 * A picture with each dimmer changed, as a share of full. With `openVirtual`, a virtual dimmer that nothing drives
 * counts as full, since its light is on.
 */
export function mapDimmers(
  picture: Picture,
  dimmers: Layout,
  change: (share: number) => number,
  openVirtual: boolean,
): Picture {
  const changed = (layout: Layout, found: Float64Array): Float64Array => {
    const values = new Float64Array(found.length);
    for (let i = 0; i < values.length; i++) {
      const part = layout.parts?.get(layout.slots[i]);
      const full = fullScale(layout.pairs?.[i]);
      if (!(found[i] >= 0)) values[i] = NaN;
      else if (part) values[i] = levelFor(part, clampShare(change(shareOf(part, found[i]))), found[i]);
      else values[i] = clampShare(change(found[i] / full)) * full;
    }
    return values;
  };
  const homes = (): readonly Stroke[] => picture.rest?.().filter(({ isUndriven }) => !isUndriven) ?? [];

  const strokes = remember((range) => {
    const layout = range === ALL_SLOTS ? dimmers : sliceLayout(dimmers, range.low, range.high);
    const below = range === ALL_SLOTS ? picture.strokes() : picture.strokes(range.low, range.high);
    const values = changed(layout, sample(below, layout));
    if (openVirtual) openUndriven(values, layout, picture, homes(), change(1) * 255);
    const cover = coverOn(below, layout);
    if (!cover) return [...below, definedPart(layout, values)];
    const own = changed(layout, sample(ownStrokes(below), layout)).map((level, i) => (level >= 0 ? level : values[i]));
    const partial = { own, cover: cover.map((share) => (share >= 0 ? share : 1)) };
    return [...below, subset({ layout, values, partial }, (i) => values[i] >= 0)];
  });
  const rest = once(() => {
    const [all, named] = [picture.rest!(), homes()];
    return named.length > 0 ? [...all, definedPart(dimmers, changed(dimmers, sample(named, dimmers)))] : all;
  });
  return { strokes, rest: picture.rest && rest };
}

/** Only over channels that this picture shows: a master in one layer must leave the lights of the others alone. */
function openUndriven(
  values: Float64Array,
  layout: Layout,
  picture: Picture,
  homes: readonly Stroke[],
  level: number,
): void {
  const first = indexFrom(layout, FIRST_DIMMER_SLOT);
  if (!values.includes(NaN, first)) return;
  const channels = dimmedChannels(layout);
  const shown = sample([...homes, ...picture.strokes(lowestSlot(channels), highestSlot(channels))], channels);
  const home = homes.length > 0 ? sample(homes, layout) : undefined;
  for (let i = first; i < values.length; i++) {
    if (Number.isNaN(values[i]) && shown[i - first] >= 0 && !(home && home[i] >= 0)) values[i] = level;
  }
}
