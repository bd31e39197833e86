import { check } from '../check.js';
import { getOrMake } from '../kept.js';
import {
  CHANNELS,
  dimmerSlot,
  FIRST_DIMMER_SLOT,
  isDimmerSlot,
  offsetOf,
  realSlot,
  undriven,
  universeOf,
  type Slot,
} from '../levels/address.js';
import { areasOf } from '../levels/areas.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../levels/channels.js';
import { indexFrom, indexOfOtherHalf, newLayout, type Layout } from '../levels/layout.js';
import { parseLevels } from '../levels/levels.js';
import { splitBrokenPairs, type Look } from '../levels/look.js';
import type { Part } from '../levels/part.js';
import { NO_REST, type Rest } from '../levels/rest.js';
import { sample } from '../levels/sample.js';
import { NO_TILES, painted } from '../levels/tiles.js';
import { dimmerLayout, LAMPS, layoutOn, lightOf, type Lamp, type RigOption } from './lights.js';

/** What the slots of one layout are. */
export interface Traits {
  /** The same slots, with the pairs, wheels and parts that the rig knows of. The very same layout, if it has them all. */
  readonly layout: Layout;
  readonly rest: Float64Array;
  /** 1 for each slot that says how much light there is. */
  readonly isIntensity: Uint8Array;
  readonly isAllIntensity: boolean;
  /** For a slot that makes no light unless another is up as well, the index of that other; else -1. Absent if none has. */
  readonly partners?: Int32Array;
}

/** What a channel is. `COLOR` and `BEAM` are only for those of a light that rests dark. */
const [INTENSITY, HAS_HOME, SNAPS, PART, COLOR, BEAM] = [1, 2, 4, 8, 16, 32];

/** What the channels of one universe are, by their offsets. */
interface Kinds {
  readonly kinds: Uint8Array;
  pairs?: Int16Array;
  /** For each channel of a colour or a beam: the slot of its light's dimmer. */
  dimmers?: Int32Array;
  /** Whether any of its channels is half of a pair, a wheel or a part. */
  isMarked?: boolean;
}

const BLANK: Kinds = { kinds: new Uint8Array(CHANNELS) };

/** What each channel is: where it rests, and whether it is intensity, colour or a wheel. All blending asks here. */
export class Chart {
  /** Whether it was made from a rig. Without one, only virtual dimmers are known, by their addresses. */
  readonly hasRig: boolean;
  readonly rest: Rest = NO_REST;
  readonly virtualDimmers: Channels = NO_CHANNELS;
  readonly lamps: readonly Lamp[] = [];
  readonly #universes = new Map<number, Kinds>();
  readonly #parts?: ReadonlyMap<Slot, Part>;
  readonly #known = new WeakMap<Layout, Traits>();

  constructor(rig?: RigOption['rig']) {
    this.hasRig = rig !== undefined;
    if (!rig) return;
    const home = parseLevels(rig.home);
    const dimmers = dimmerLayout('rig', rig);
    this.rest = { ...NO_REST, home: painted(NO_TILES, [home]) };
    this.#parts = dimmers.parts;
    this.virtualDimmers = channelsOf([dimmers]).dimmed().dimmers();
    this.#noteHome(home.layout);
    for (const slot of dimmers.slots) {
      this.#note(slot, dimmers.parts?.has(slot) ? INTENSITY | PART : INTENSITY);
      // The colour of pixels is their intensity too, since their virtual dimmer rests open.
      if (isDimmerSlot(slot) && !(this.#kindOf(slot) & HAS_HOME)) this.#note(realSlot(slot), INTENSITY);
    }
    this.lamps = rig[LAMPS] ?? [];
    for (const lamp of this.lamps) this.#noteLamp(lamp);
  }

  /** For a channel of a light's colour or beam: the dimmer that hides it when it is down. */
  dimmerOver(slot: Slot): Slot | undefined {
    return this.#kindOf(slot) & (COLOR | BEAM) ? this.#kindsIn(universeOf(slot)).dimmers![offsetOf(slot)] : undefined;
  }

  /** The rig's home on a layout, with NaN where it has none. Do not change it. */
  homeOn(layout: Layout): Float64Array | undefined {
    return this.hasRig ? sample(this.#homesNear(layout), layout) : undefined;
  }

  /** The levels of a layout's channels while nothing drives them: at home, else as `beneath` has them, else dark. */
  restOn(layout: Layout, beneath: readonly Look[] = []): Float64Array {
    const rest = sample([...beneath, ...this.#homesNear(layout)], layout).slice();
    for (const { universe, start, end } of areasOf(layout)) {
      const level = undriven(universe);
      for (let i = start; i < end; i++)
        if (!(rest[i] >= 0)) rest[i] = layout.parts?.get(layout.slots[i])?.dark ?? level;
    }
    return rest;
  }

  traitsOf(given: Layout): Traits {
    let traits = this.#known.get(given);
    if (traits) return traits;
    const layout = this.#marked(given);
    const rest = this.restOn(layout);
    const isIntensity = new Uint8Array(rest.length);
    for (const { universe, start, end } of areasOf(layout)) {
      const { kinds } = this.#kindsIn(universe);
      for (let i = start; i < end; i++) isIntensity[i] = kinds[offsetOf(layout.slots[i])] & INTENSITY;
    }
    const isAllIntensity = !isIntensity.includes(0);
    traits = { layout, rest, isIntensity, isAllIntensity, partners: this.#partnersIn(layout, rest) };
    this.#known.set(given, traits).set(layout, traits);
    return traits;
  }

  /** The same slots, marked with the rig's pairs, wheels and parts. Where the two disagree, the rig is right. */
  describe(layout: Layout): Layout {
    return areasOf(layout).some(({ universe }) => this.marks(universe)) ? this.traitsOf(layout).layout : layout;
  }

  /** Whether the rig has any pair, wheel or part in a universe. */
  marks(universe: number): boolean {
    return this.#kindsIn(universe).isMarked === true;
  }

  #marked(layout: Layout): Layout {
    const areas = areasOf(layout).filter(({ universe }) => this.marks(universe));
    const { slots } = layout;
    let [pairs, snaps, parts]: [Int16Array?, Uint8Array?, Map<Slot, Part>?] = [];
    for (const { universe, start, end } of areas) {
      const all = this.#kindsIn(universe);
      for (let i = start; i < end; i++) {
        const kind = all.kinds[offsetOf(slots[i])];
        const pair = all.pairs?.[offsetOf(slots[i])];
        if (pair && pair !== layout.pairs?.[i] && indexOfOtherHalf(layout, i, pair) >= 0)
          (pairs ??= layout.pairs?.slice() ?? new Int16Array(slots.length))[i] = pair;
        if (kind & SNAPS && !layout.snaps?.[i])
          (snaps ??= layout.snaps?.slice() ?? new Uint8Array(slots.length))[i] = 1;
        if (kind & PART && layout.parts?.get(slots[i]) !== this.#parts!.get(slots[i]))
          (parts ??= new Map(layout.parts)).set(slots[i], this.#parts!.get(slots[i])!);
      }
    }
    if (pairs) splitBrokenPairs(slots, pairs);
    if (!pairs && !snaps && !parts) return layout;
    return newLayout(slots, pairs ?? layout.pairs, snaps ?? layout.snaps, parts ?? layout.parts);
  }

  /** A colour needs its dimmer up. A virtual dimmer that rests open, as on pixels, needs its colour up instead. */
  #partnersIn(layout: Layout, rest: Float64Array): Int32Array | undefined {
    const { slots } = layout;
    const hasVirtual = slots[slots.length - 1] >= FIRST_DIMMER_SLOT;
    let partners: Int32Array | undefined;
    for (const { universe, start, end } of areasOf(layout)) {
      const { kinds, dimmers } = this.#kindsIn(universe);
      if (!hasVirtual && !dimmers) continue;
      for (let i = start, index = 0; i < end; i++) {
        const slot = slots[i];
        const offset = offsetOf(slot);
        let partner: Slot;
        if (isDimmerSlot(slot)) partner = rest[i] > 0 ? realSlot(slot) : -1;
        else partner = kinds[offset] & COLOR ? dimmers![offset] : kinds[offset] & INTENSITY ? dimmerSlot(slot) : -1;
        if (partner < 0) continue;
        index = indexFrom(layout, partner, slots[index - 1] < partner ? index : 0);
        if (slots[index] === partner) (partners ??= new Int32Array(slots.length).fill(-1))[i] = index;
      }
    }
    return partners;
  }

  #homesNear(layout: Layout): Look[] {
    return areasOf(layout).flatMap(({ universe }) => this.rest.home.get(universe) ?? []);
  }

  #kindsIn(universe: number): Kinds {
    return this.#universes.get(universe) ?? BLANK;
  }

  #kindOf(slot: Slot): number {
    return this.#kindsIn(universeOf(slot)).kinds[offsetOf(slot)];
  }

  #note(slot: Slot, kind: number): Kinds {
    let all = this.#universes.get(universeOf(slot));
    if (!all) this.#universes.set(universeOf(slot), (all = { kinds: new Uint8Array(CHANNELS) }));
    all.kinds[offsetOf(slot)] |= kind;
    if (kind & (SNAPS | PART)) all.isMarked = true;
    return all;
  }

  #noteHome({ slots, pairs, snaps }: Layout): void {
    slots.forEach((slot, i) => {
      const all = this.#note(slot, snaps?.[i] ? HAS_HOME | SNAPS : HAS_HOME);
      if (!pairs?.[i]) return;
      (all.pairs ??= new Int16Array(CHANNELS))[offsetOf(slot)] = pairs[i];
      all.isMarked = true;
    });
  }

  #noteLamp(lamp: Lamp): void {
    const dimmer = layoutOn(lamp.dimmers.slice(0, 1), lamp.parts);
    if (dimmer.slots.length === 0 || lightOf(dimmer, 0, this.restOn(dimmer)[0]) > 0) return;
    for (const [kind, addresses = []] of [[BEAM, lamp.beam] as const, [COLOR, lamp.colors] as const]) {
      for (const slot of layoutOn(addresses).slots) {
        (this.#note(slot, kind).dimmers ??= new Int32Array(CHANNELS))[offsetOf(slot)] = dimmer.slots[0];
      }
    }
  }
}

export const NO_RIG = new Chart();

const charts = new WeakMap<object, Chart>();

/** The chart of a call's `rig` option, if it has one. All calls on one rig share it. */
export function chartOf(call: string, { rig }: RigOption): Chart | undefined {
  if (rig === undefined) return undefined;
  check(
    Array.isArray(rig?.dimmers) && typeof rig.home === 'object',
    `rig of ${call}()`,
    rig,
    'what patch({ … }) gives',
  );
  return getOrMake(charts, rig, () => new Chart(rig));
}
