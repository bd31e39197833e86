import { clampFraction } from '../check.js';
import { isSameList, Kept } from '../kept.js';
import { CHANNELS, isDimmerSlot, isDimmerUniverse, offsetOf, realUniverse, type Slot } from '../levels/address.js';
import { areaIn, areasOf, layoutOfArea } from '../levels/areas.js';
import { areSame, hasBit, inBoth, inEither, inFirstOnly, slotsOf, type Bits } from '../levels/bits.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../levels/channels.js';
import type { Picture } from '../levels/frame.js';
import { fullScale, isSameLayout, newLayout, type Area, type Layout } from '../levels/layout.js';
import { definedPart } from '../levels/look.js';
import { levelFor, lightAt } from '../levels/part.js';
import { NO_REST, type Rest } from '../levels/rest.js';
import { flatten, sample, shownOn } from '../levels/sample.js';
import { remember, universesOf, widened } from '../levels/slot-range.js';
import { byUniverse, valuesOf, without, type Stroke } from '../levels/stroke.js';
import type { Tiles } from '../levels/tiles.js';
import { NO_UNIVERSES, type UniverseMap } from '../levels/universe-map.js';
import { once } from '../once.js';

/** From a dimmer's share of full to its new share. Where that is NaN, the dimmer stays as it was. */
export type DimmerChange = (share: number) => number;

/** The dimmers in one universe, and what they last became. */
interface Bank {
  readonly area: Area;
  readonly layout: Layout;
  readonly driven: Kept<Stroke[]>;
  implied?: Stroke;
  readonly home: Kept<Stroke>;
}

/**
 * Changes the dimmers of pictures, a universe at a time. The dimmers of a wall of pixels stand still while its colours
 * move, so the last result for a universe is mostly the next.
 */
export class DimmerMapper {
  readonly #banks: UniverseMap<Bank> = NO_UNIVERSES;
  readonly #channels: Channels;
  readonly #homes?: Tiles;
  readonly #rest = new Kept<Rest>();

  /**
   * A master gives the `homes` of the rig that it plays in. A virtual dimmer that has no home and that nothing drives then
   * counts as full, since its light is on.
   */
  constructor(dimmers: Layout, homes?: Tiles) {
    for (const area of areasOf(dimmers)) {
      const bank = {
        area,
        layout: layoutOfArea(dimmers, area),
        driven: new Kept<Stroke[]>(),
        home: new Kept<Stroke>(),
      };
      this.#banks = this.#banks.with(area.universe, { ...bank, implied: undefined });
    }
    this.#channels = channelsOf([dimmers]);
    this.#homes = homes;
  }

  /** Implied dimmers stay over the channels that are `idle`. A flash on those may still be waiting for a slow device. */
  map(picture: Picture, change: DimmerChange, idle = NO_CHANNELS): Picture {
    const strokes = remember((range) => {
      const below = picture.strokes(widened(range));
      const universes = universesOf(range);
      const found = byUniverse(below, universes);
      const mapped = below.filter(({ layout }) => !this.#channels.covers(layout));
      const { home } = picture.rest?.() ?? NO_REST;
      this.#banks.values(universes).forEach((bank) => {
        const { universe } = bank.area;
        const given = found.get(universe);
        const implies = this.#homes !== undefined && isDimmerUniverse(universe);
        const homed = implies ? bitsIn(universe, undefined, home, this.#homes) : undefined;
        if (implies) {
          const shown = bitsIn(realUniverse(universe), found, home);
          const gone = idle.bitsIn(realUniverse(universe));
          const lit = inBoth(bank.area.bits, gone ? inEither(shown, gone) : shown);
          const bits = lit && inFirstOnly(lit, bitsIn(universe, found, home, this.#homes));
          if (bits) mapped.push(impliedOn(bank, bits, change));
        }
        if (!given) return;
        const restsOpen = (slot: Slot): boolean => implies && !(homed && hasBit(homed, offsetOf(slot)));
        mapped.push(...bank.driven.get([change, ...given], (was) => drivenIn(bank, given, change, restsOpen, was)));
      });
      return mapped;
    });
    return { strokes, rest: picture.rest && once(() => this.#mapRest(picture.rest!(), change)) };
  }

  #mapRest(rest: Rest, change: DimmerChange): Rest {
    const { home } = this.#rest.get([rest.home, change], (last) => {
      let tiles = rest.home;
      for (const bank of this.#banks.values()) {
        const tile = rest.home.get(bank.area.universe);
        if (tile)
          tiles = tiles.with(
            bank.area.universe,
            bank.home.get([tile, change], (was) => homeIn(bank, tile, change, was)),
          );
      }
      return { ...rest, home: last && isSameList(tiles.values(), last.home.values()) ? last.home : tiles };
    });
    return home === rest.home ? rest : { idle: rest.idle, home };
  }
}

/** The dimmers that some strokes drive or imply, changed. */
function drivenIn(
  { layout }: Bank,
  given: readonly Stroke[],
  change: DimmerChange,
  restsOpen: (slot: Slot) => boolean,
  was: readonly Stroke[] = [],
): Stroke[] {
  const implied = given.filter(({ isImplied }) => isImplied);
  const driven = shownOn(
    given.filter(({ isImplied }) => !isImplied),
    layout,
  );
  const own = changed(driven, change, was);
  const alone = implied.length > 0 ? without([shownOn(implied, layout)], channelsOf([own])) : [];
  const gains = [
    ...alone.map((stroke) => changed(stroke, change, was)),
    ...underPartial(driven, own, implied, change, restsOpen),
  ];
  return [...gains.map((stroke) => ({ ...stroke, isImplied: true })), own].filter(({ values }) => values.length > 0);
}

/**
 * A virtual dimmer that is being let go lets its open rest show through, and a mix would leave that part undimmed. So an
 * implied dimmer under it makes up the difference.
 */
function underPartial(
  { layout, partial }: Stroke,
  after: Stroke,
  implied: readonly Stroke[],
  change: DimmerChange,
  restsOpen: (slot: Slot) => boolean,
): Stroke[] {
  if (!partial || !isDimmerSlot(layout.slots[0])) return [];
  const { own, cover } = partial;
  const values = sample(implied, layout).map((gain, i) => {
    if (cover[i] === 1 || !restsOpen(layout.slots[i])) return cover[i] === 1 ? NaN : gain;
    const open = 255 * (1 - cover[i]);
    const wanted = 255 * change((own[i] * cover[i] + open) / 255);
    return ((gain >= 0 ? gain : 255) * wanted) / (after.partial!.own[i] * cover[i] + open);
  });
  return [definedPart(layout, values)];
}

/** The channels that a picture shows in a universe. A master implies dimmers only over those, and leaves others alone. */
function bitsIn(
  universe: number,
  found: Map<number, Stroke[]> | undefined,
  home: Tiles,
  more?: Tiles,
): Bits | undefined {
  const own = home.get(universe);
  const other = more?.get(universe);
  let bits = own && areasOf(own.layout)[0].bits;
  if (other) bits = inEither(bits, areasOf(other.layout)[0].bits);
  const strokes = found?.get(universe);
  for (let i = 0; strokes && i < strokes.length; i++) bits = inEither(bits, areaIn(strokes[i].layout, universe)!.bits);
  return bits;
}

function impliedOn(bank: Bank, bits: Bits, change: DimmerChange): Stroke {
  const was = bank.implied;
  const level = clampFraction(change(1)) * 255;
  const isOnSame = was !== undefined && areSame(areasOf(was.layout)[0].bits, bits);
  if (isOnSame && was.values[0] === level) return was;
  const layout = isOnSame ? was.layout : newLayout(slotsOf(bits, bank.area.universe));
  return (bank.implied = { layout, values: levelsAt(level, layout.slots.length), isImplied: true });
}

let sameLevels = new Float64Array(CHANNELS);

/** A moving master gives hundreds of universes one level, and they share one array of it. */
function levelsAt(level: number, count: number): Float64Array {
  if (sameLevels[0] !== level) sameLevels = new Float64Array(CHANNELS).fill(level);
  return sameLevels.subarray(0, count);
}

/** A tile of home with its dimmers changed. Most lights rest dark, and their tile then stays the very same. */
function homeIn({ layout }: Bank, tile: Stroke, change: DimmerChange, was = tile): Stroke {
  const look = flatten([tile, changed(shownOn([tile], layout), change, [was])]);
  const isAsBefore = isSameLayout(look.layout, was.layout) && look.values.every((level, i) => level === was.values[i]);
  return isAsBefore ? was : look;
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
  return { layout, values: map(valuesOf(stroke)), partial: partial && { own: map(partial.own), cover: partial.cover } };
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
