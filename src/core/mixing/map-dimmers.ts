import { clampShare } from '../check.js';
import { FIRST_DIMMER_SLOT } from '../levels/address.js';
import type { Picture } from '../levels/frame.js';
import {
  fullScale,
  highestSlot,
  indexFrom,
  isSameLayout,
  lowestSlot,
  sliceLayout,
  type Layout,
} from '../levels/layout.js';
import { definedPart } from '../levels/look.js';
import { levelFor, shareOf } from '../levels/part.js';
import { homesIn } from '../levels/rest.js';
import { ALL_SLOTS, once, remember } from '../levels/slot-range.js';
import { coverOn, sample } from '../levels/sample.js';
import { ownStrokes, subset, type Stroke } from '../levels/stroke.js';
import { dimmedChannels } from './fade-start.js';

/** From a dimmer's share of full to its new share. */
export type DimmerChange = (share: number) => number;

/**
 * Makes a function that gives a picture with each dimmer changed. With `opensVirtual`, a virtual dimmer that nothing
 * drives counts as full, since its light is on.
 */
export function dimmerMapper(
  dimmers: Layout,
  opensVirtual: boolean,
): (picture: Picture, change: DimmerChange) => Picture {
  // The dimmers of a wall of pixels stand still while its colours move, so the last result is mostly the next.
  const [keptStroke, keptRest] = [keeper(), keeper()];

  function changedStroke(picture: Picture, below: readonly Stroke[], layout: Layout, change: DimmerChange): Stroke {
    const values = changed(layout, sample(below, layout), change);
    if (opensVirtual) openUndriven(values, layout, picture, change(1) * 255);
    const cover = coverOn(below, layout);
    if (!cover) return definedPart(layout, values);
    const own = changed(layout, sample(ownStrokes(below), layout), change).map((level, i) =>
      level >= 0 ? level : values[i],
    );
    const partial = { own, cover: cover.map((share) => (share >= 0 ? share : 1)) };
    return subset({ layout, values, partial }, (i) => values[i] >= 0);
  }

  function wholeStroke(picture: Picture, below: readonly Stroke[], change: DimmerChange): Stroke {
    const isAmongDimmers = ({ layout }: Stroke): boolean =>
      highestSlot(layout) >= lowestSlot(dimmers) && lowestSlot(layout) <= highestSlot(dimmers);
    const causes = [
      change,
      ...homesOf(picture),
      ...below.map((stroke) => (isAmongDimmers(stroke) ? stroke : stroke.layout)),
    ];
    return keptStroke(causes, () => changedStroke(picture, below, dimmers, change));
  }

  return (picture, change) => ({
    strokes: remember((range) => {
      const below = range === ALL_SLOTS ? picture.strokes() : picture.strokes(range.low, range.high);
      const top =
        range === ALL_SLOTS
          ? wholeStroke(picture, below, change)
          : changedStroke(picture, below, sliceLayout(dimmers, range.low, range.high), change);
      return [...below.filter(({ layout }) => !isSameLayout(layout, top.layout)), top];
    }),
    rest:
      picture.rest &&
      once(() => {
        const [all, homes] = [picture.rest!(), homesOf(picture)];
        const make = (): Stroke => definedPart(dimmers, changed(dimmers, sample(homes, dimmers), change));
        return homes.length > 0 ? [...all, keptRest([change, ...homes], make)] : all;
      }),
  });
}

/** Makes a stroke again only when one of its causes is another object than last time. */
function keeper(): (causes: readonly unknown[], make: () => Stroke) => Stroke {
  let last: { causes: readonly unknown[]; stroke: Stroke } | undefined;
  return (causes, make) => {
    if (last?.causes.length !== causes.length || causes.some((cause, i) => cause !== last!.causes[i]))
      last = { causes, stroke: make() };
    return last.stroke;
  };
}

function homesOf({ rest }: Picture): readonly Stroke[] {
  return homesIn(rest?.() ?? []);
}

function changed({ slots, pairs, parts }: Layout, found: Float64Array, change: DimmerChange): Float64Array {
  const values = new Float64Array(found.length);
  for (let i = 0; i < values.length; i++) {
    const level = found[i];
    const part = parts?.get(slots[i]);
    if (!(level >= 0)) values[i] = NaN;
    else if (part) values[i] = levelFor(part, clampShare(change(shareOf(part, level))), level);
    else if (i > 0 && level === found[i - 1] && !pairs && !parts) values[i] = values[i - 1];
    else values[i] = clampShare(change(level / fullScale(pairs?.[i]))) * fullScale(pairs?.[i]);
  }
  return values;
}

/** Only over channels that this picture shows: a master in one layer must leave the lights of the others alone. */
function openUndriven(values: Float64Array, layout: Layout, picture: Picture, level: number): void {
  const first = indexFrom(layout, FIRST_DIMMER_SLOT);
  if (!values.includes(NaN, first)) return;
  const [channels, homes] = [dimmedChannels(layout), homesOf(picture)];
  const shown = sample([...homes, ...picture.strokes(lowestSlot(channels), highestSlot(channels))], channels);
  const home = homes.length > 0 ? sample(homes, layout) : undefined;
  for (let i = first; i < values.length; i++) {
    if (Number.isNaN(values[i]) && shown[i - first] >= 0 && !(home && home[i] >= 0)) values[i] = level;
  }
}
