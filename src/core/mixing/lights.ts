import { check } from '../check.js';
import type { Address } from '../levels/address.js';
import { fullScale, type Layout } from '../levels/layout.js';
import { parseLevels, type Levels } from '../levels/levels.js';
import { PARTS, lightAt, type Part } from '../levels/part.js';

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
  /** Its gobos, prisms and colour wheels, as far as its dimmers hide them. */
  readonly wheels?: readonly Address[];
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

export function dimmerLayout(what: string, lights: Dimmable): Layout {
  check(Array.isArray(lights?.dimmers), what, lights, "a rig, a group, a fixture, or { dimmers: ['1-12'] }");
  return layoutOn(
    lights.dimmers,
    Object.fromEntries(lights[LAMPS]?.flatMap(({ parts = {} }) => Object.entries(parts)) ?? []),
  );
}

export function layoutOn(addresses: readonly Address[], parts?: Lamp['parts']): Layout {
  return parseLevels({ ...Object.fromEntries(addresses.map((address) => [address, 0] as const)), [PARTS]: parts })
    .layout;
}

/** How far up a slot is at a level, from 0 to 1. */
export function lightOf(layout: Layout, index: number, level: number): number {
  const part = layout.parts?.get(layout.slots[index]);
  return part ? lightAt(part, level) : level / fullScale(layout.pairs?.[index]);
}
