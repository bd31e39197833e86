import { clampFraction } from '../check.js';
import { Kept } from '../kept.js';
import { isDimmerUniverse, offsetOf, realUniverse, type Slot } from '../levels/address.js';
import { areaIn, areasOf, layoutOfArea } from '../levels/areas.js';
import { areSame, hasBit, inBoth, inEither, inFirstOnly, slotsOf, type Bits } from '../levels/bits.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../levels/channels.js';
import type { Picture } from '../levels/frame.js';
import { newLayout, type Area, type Layout } from '../levels/layout.js';
import { NO_REST, type Rest } from '../levels/rest.js';
import { shownOn } from '../levels/sample.js';
import { ALL_SLOTS, remember, universesOf, widened } from '../levels/slot-range.js';
import { byUniverse, newStroke, type Stroke } from '../levels/stroke.js';
import { painted, type Tiles } from '../levels/tiles.js';
import { UniverseMap } from '../levels/universe-map.js';
import { once } from '../once.js';
import type { UniverseRange } from '../universe-range.js';
import { changedDimmers, changedHome, type DimmerChange } from './change-dimmers.js';

/** The dimmers in one universe, and what they last became. */
interface Bank {
  readonly area: Area;
  readonly layout: Layout;
  driven?: { readonly given: readonly Stroke[]; readonly change: DimmerChange; readonly changed: readonly Stroke[] };
  home?: { readonly given: Stroke; readonly dimmers: Stroke; change?: DimmerChange; changed: Stroke };
  implied?: Stroke;
}

/** A bank, and the indexes of the strokes that lie on it. */
interface Driven {
  readonly bank: Bank;
  readonly indexes: readonly number[];
  readonly isOpenAndLit: (slot: Slot) => boolean;
}

/** What there is to do for the strokes of a picture. It holds for as long as their layouts stay the same. */
interface Work {
  /** The indexes of the strokes that are not all dimmers. */
  readonly others: readonly number[];
  readonly driven: readonly Driven[];
  readonly implied: readonly { bank: Bank; layout: Layout }[];
}

/**
 * Changes the dimmers of pictures, a universe at a time. The dimmers of a wall of pixels stand still while its colours
 * move, so the last result for a universe is mostly the next.
 */
export class DimmerMapper {
  readonly #banks: UniverseMap<Bank>;
  readonly #channels: Channels;
  readonly #homes?: Tiles;
  readonly #work = new Kept<Work>();
  readonly #homeBanks = new Kept<Bank[]>();
  readonly #home = new Kept<Tiles>();

  /**
   * A master gives the `homes` of the rig that it plays in. A virtual dimmer that has no home and that nothing drives then
   * counts as full, since its light is on.
   */
  constructor(dimmers: Layout, homes?: Tiles) {
    this.#banks = new UniverseMap<Bank>().changed((draft) => {
      for (const area of areasOf(dimmers)) {
        const layout = layoutOfArea(dimmers, area);
        draft.set(area.universe, { area, layout, driven: undefined, home: undefined, implied: undefined });
      }
    });
    this.#channels = channelsOf([dimmers]);
    this.#homes = homes;
  }

  /** Implied dimmers stay over the channels that are `idle`. A flash on those may still be waiting for a slow device. */
  map(picture: Picture, change: DimmerChange, idle = NO_CHANNELS): Picture {
    const strokes = remember((range) => {
      const below = picture.strokes(widened(range));
      const { home } = picture.rest?.() ?? NO_REST;
      const plan = (): Work => this.#plan(below, universesOf(range), home, idle);
      const work =
        range === ALL_SLOTS
          ? this.#work.get(below.map(({ layout }): object => layout).concat(home, idle), plan)
          : plan();
      const mapped = picked(below, work.others);
      const open = work.implied.length > 0 ? new EvenLevels(clampFraction(change(1)) * 255) : undefined;
      work.implied.forEach(({ bank, layout }) => mapped.push((bank.implied = open!.on(layout, bank.implied))));
      for (let n = 0; n < work.driven.length; n++) {
        const dimmers = changedIn(work.driven[n], below, change);
        for (let i = 0; i < dimmers.length; i++) mapped.push(dimmers[i]);
      }
      return mapped;
    });
    return { strokes, rest: picture.rest && once(() => this.#mapRest(picture.rest!(), change)) };
  }

  #plan(strokes: readonly Stroke[], universes: UniverseRange, home: Tiles, idle: Channels): Work {
    const found = byUniverse(strokes, universes);
    const indexOf = new Map(strokes.map((stroke, index) => [stroke, index]));
    const driven: Driven[] = [];
    const implied: Work['implied'][number][] = [];
    for (const bank of this.#banks.values(universes)) {
      const { universe, bits } = bank.area;
      const given = found.get(universe) ?? [];
      const implies = this.#homes !== undefined && isDimmerUniverse(universe);
      const open = implies
        ? inFirstOnly(bits, bitsOfAll([home.get(universe), this.#homes.get(universe)], universe))
        : undefined;
      const real = realUniverse(universe);
      const colored = open && given.length > 0 ? inBoth(open, bitsOfAll(found.get(real) ?? [], real)) : undefined;
      const isOpenAndLit = (slot: Slot): boolean => colored !== undefined && hasBit(colored, offsetOf(slot));
      if (given.length > 0) driven.push({ bank, indexes: given.map((stroke) => indexOf.get(stroke)!), isOpenAndLit });
      // Only over channels that the picture shows: a master in one layer must leave the lights of the others alone.
      const lit =
        open && inBoth(open, bitsOfAll([home.get(real), ...(found.get(real) ?? [])], real, idle.bitsIn(real)));
      const undriven = lit && inFirstOnly(lit, bitsOfAll(given, universe));
      if (undriven) implied.push({ bank, layout: layoutOn(undriven, bank) });
    }
    return {
      others: [...strokes.keys()].filter((index) => !this.#channels.covers(strokes[index].layout)),
      driven,
      implied,
    };
  }

  #mapRest(rest: Rest, change: DimmerChange): Rest {
    const banks = this.#homeBanks.get([rest.home], () =>
      this.#banks.values().filter(({ area }) => rest.home.get(area.universe)),
    );
    const tiles = banks.map((bank) => {
      const given = rest.home.get(bank.area.universe)!;
      if (bank.home?.given !== given)
        bank.home = { given, dimmers: shownOn([given], bank.layout), change: undefined, changed: given };
      const { home } = bank;
      if (home.change !== change) home.changed = changedHome(given, home.dimmers, change, home.changed);
      home.change = change;
      return home.changed;
    });
    const home = this.#home.get([rest.home, ...tiles], () => painted(rest.home, tiles));
    return home === rest.home ? rest : { idle: rest.idle, home };
  }
}

function changedIn(
  { bank, indexes, isOpenAndLit }: Driven,
  strokes: readonly Stroke[],
  change: DimmerChange,
): readonly Stroke[] {
  const was = bank.driven;
  let isSame = was?.change === change && was.given.length === indexes.length;
  for (let i = 0; isSame && i < indexes.length; i++) isSame = was!.given[i] === strokes[indexes[i]];
  if (isSame) return was!.changed;
  const given = picked(strokes, indexes);
  bank.driven = { given, change, changed: changedDimmers(bank.layout, given, change, isOpenAndLit, was?.changed) };
  return bank.driven.changed;
}

const picked = (strokes: readonly Stroke[], indexes: readonly number[]): Stroke[] =>
  indexes.map((index) => strokes[index]);

/** The channels that some strokes have in a universe. */
function bitsOfAll(strokes: readonly (Stroke | undefined)[], universe: number, more?: Bits): Bits | undefined {
  return strokes.reduce(
    (bits, stroke) => (stroke ? inEither(bits, areaIn(stroke.layout, universe)!.bits) : bits),
    more,
  );
}

/** Keeping a layout keeps all that has been worked out about it. */
function layoutOn(bits: Bits, { area, layout, implied }: Bank): Layout {
  if (bits === area.bits) return layout;
  return implied && areSame(areasOf(implied.layout)[0].bits, bits)
    ? implied.layout
    : newLayout(slotsOf(bits, area.universe));
}

/** A moving master gives hundreds of universes one level. Those with as many implied dimmers share the arrays of it. */
class EvenLevels {
  readonly #level: number;
  readonly #byLength = new Map<number, Pick<Stroke, 'values' | 'bytes'>>();

  constructor(level: number) {
    this.#level = level;
  }

  on(layout: Layout, was?: Stroke): Stroke {
    if (was?.layout === layout && was.values[0] === this.#level) return was;
    const { length } = layout.slots;
    let even = this.#byLength.get(length);
    if (!even) {
      even = {
        values: new Float64Array(length).fill(this.#level),
        bytes: new Uint8Array(length).fill(this.#level + 0.5),
      };
      this.#byLength.set(length, even);
    }
    return newStroke({ layout, values: even.values, bytes: even.bytes, isImplied: true });
  }
}
