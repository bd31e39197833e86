import { check } from '../check.js';
import {
  dimmerSlot,
  isDimmerSlot,
  realSlot,
  undriven,
  universeOf,
  type Address,
  type Slot,
} from '../levels/address.js';
import { fullScale, hasSlot, indexOf, pairWithin, type Layout } from '../levels/layout.js';
import { parseLevels, type Levels } from '../levels/levels.js';
import { EMPTY_LOOK, LookBuilder, type Look } from '../levels/look.js';
import { PARTS, shareOf, type Part } from '../levels/part.js';
import { sample } from '../levels/sample.js';

/** A symbol, since the entries of a rig may have any name. */
export const LAMPS = Symbol('lamps');

/** Anything that knows which of its channels are intensity: a fixture, a group, pixels or a rig. */
export interface Dimmable {
  /** The addresses of its dimmers, real or virtual. */
  readonly dimmers: readonly Address[];
  /** @internal */
  readonly [LAMPS]?: readonly Lamp[];
}

/** What one light knows about its channels, beyond their addresses. */
export interface Lamp {
  readonly dimmers: readonly Address[];
  /** The channels that make its colour. */
  readonly colors: readonly Address[];
  /** The channels that aim and shape its beam. */
  readonly beam?: readonly Address[];
  /** By address: those of its dimmers that are only part of their channel. */
  readonly parts?: Readonly<Record<string, Part>>;
}

/** The option of every call that blends. */
export interface RigOption {
  /**
   * What the channels are, from `patch`. Channels then rest at `rig.home`, heads and colours go to the latest change,
   * and half a fade is half the light. Default: the rig of the mix or scene that this plays in, if any.
   */
  readonly rig?: Dimmable & { readonly home: Levels };
}

/** What the slots of one layout are. */
export interface Traits {
  /** The same slots, with the pairs, wheels and parts that the rig knows of. */
  readonly layout: Layout;
  readonly rest: Float64Array;
  /** 1 for each slot that says how much light there is. */
  readonly isIntensity: Uint8Array;
  /** For a slot that makes no light unless another is up as well, the index of that other; else -1. */
  readonly partners: Int32Array;
}

/** What each channel is: where it rests, and whether it is intensity, colour or a wheel. All blending asks here. */
export class Chart {
  /** Whether it was made from a rig. Without one, only virtual dimmers are known, by their addresses. */
  readonly hasRig: boolean;
  readonly home: Look;
  readonly #dimmers: Layout;
  /** For the colour channels of each light that rests dark: its dimmer. */
  readonly #dimmerOf = new Map<Slot, Slot>();
  /** The same, for the channels of its beam. */
  readonly #dimmerOfBeam = new Map<Slot, Slot>();
  readonly #known = new WeakMap<Layout, Traits>();

  constructor(rig?: RigOption['rig']) {
    this.hasRig = rig !== undefined;
    this.home = rig ? parseLevels(rig.home) : EMPTY_LOOK;
    this.#dimmers = rig ? dimmerLayout('rig', rig) : EMPTY_LOOK.layout;
    for (const lamp of rig?.[LAMPS] ?? []) {
      const dimmer = dimmerLayout('rig', { dimmers: lamp.dimmers.slice(0, 1), [LAMPS]: [lamp] });
      if (dimmer.slots.length === 0 || lightOf(dimmer, 0, this.restOn(dimmer)[0]) > 0) continue;
      for (const slot of layoutOn(lamp.colors).slots) this.#dimmerOf.set(slot, dimmer.slots[0]);
      for (const slot of layoutOn(lamp.beam ?? []).slots) this.#dimmerOfBeam.set(slot, dimmer.slots[0]);
    }
  }

  /** For a channel of a light's colour or beam: the dimmer that hides it when it is down. */
  dimmerOver(slot: Slot): Slot | undefined {
    return this.#dimmerOf.get(slot) ?? this.#dimmerOfBeam.get(slot);
  }

  /** The levels of a layout's channels while nothing drives them: at home, else as `beneath` has them, else dark. */
  restOn(layout: Layout, beneath: readonly Look[] = []): Float64Array {
    const found = sample([...beneath, this.home], layout);
    const rest = new Float64Array(found.length);
    for (let i = 0; i < rest.length; i++) {
      const slot = layout.slots[i];
      rest[i] = found[i] >= 0 ? found[i] : (layout.parts?.get(slot)?.dark ?? undriven(universeOf(slot)));
    }
    return rest;
  }

  traitsOf(given: Layout): Traits {
    let traits = this.#known.get(given);
    if (!traits) {
      const layout = this.hasRig ? this.#describe(given) : given;
      const rest = this.restOn(layout);
      const isIntensity = new Uint8Array(rest.length);
      if (this.hasRig) layout.slots.forEach((slot, i) => (isIntensity[i] = Number(this.#isIntensity(slot))));
      const partners = layout.slots.map((slot, i) => {
        // A colour needs its dimmer up. A virtual dimmer that rests open, as on pixels, needs its colour up instead.
        const partner =
          isDimmerSlot(slot) && rest[i] > 0
            ? realSlot(slot)
            : (this.#dimmerOf.get(slot) ?? (isIntensity[i] ? dimmerSlot(slot) : undefined));
        return partner === undefined ? -1 : indexOf(layout, partner);
      });
      this.#known.set(given, (traits = { layout, rest, isIntensity, partners }));
    }
    return traits;
  }

  /** Dimmers are intensity. So is the colour of pixels, whose virtual dimmer rests open. */
  #isIntensity(slot: Slot): boolean {
    const virtual = dimmerSlot(slot);
    return hasSlot(this.#dimmers, slot) || (hasSlot(this.#dimmers, virtual) && !hasSlot(this.home.layout, virtual));
  }

  /** The same slots, marked with the rig's pairs, wheels and parts. Where the two disagree, the rig is right. */
  #describe(layout: Layout): Layout {
    const home = this.home.layout;
    const builder = new LookBuilder(layout.slots.length);
    layout.slots.forEach((slot, i) => {
      const index = indexOf(home, slot);
      const pair = pairWithin(layout, slot, home.pairs?.[index]) || layout.pairs?.[i];
      builder.add(slot, 0, pair, layout.snaps?.[i] || home.snaps?.[index]);
      builder.setPart(slot, this.#dimmers.parts?.get(slot) ?? layout.parts?.get(slot));
    });
    return builder.build().layout;
  }
}

export const NO_RIG = new Chart();

/** The chart of a call's `rig` option, if it has one. */
export function chartOf(call: string, { rig }: RigOption): Chart | undefined {
  if (rig === undefined) return undefined;
  check(
    Array.isArray(rig?.dimmers) && typeof rig.home === 'object',
    `rig of ${call}()`,
    rig,
    'what patch({ … }) gives',
  );
  return new Chart(rig);
}

export function dimmerLayout(what: string, lights: Dimmable): Layout {
  check(Array.isArray(lights?.dimmers), what, lights, "a rig, a group, a fixture, or { dimmers: ['1-12'] }");
  return layoutOn(
    lights.dimmers,
    Object.fromEntries(lights[LAMPS]?.flatMap(({ parts = {} }) => Object.entries(parts)) ?? []),
  );
}

/** How far up a slot is at a level, from 0 to 1. */
export function lightOf(layout: Layout, index: number, level: number): number {
  const part = layout.parts?.get(layout.slots[index]);
  return part ? shareOf(part, level) : level / fullScale(layout.pairs?.[index]);
}

function layoutOn(addresses: readonly Address[], parts?: Lamp['parts']): Layout {
  return parseLevels({ ...Object.fromEntries(addresses.map((address) => [address, 0] as const)), [PARTS]: parts })
    .layout;
}
