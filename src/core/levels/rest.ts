import { FIRST_DIMMER_SLOT } from './address.js';
import { indexFrom, type Layout } from './layout.js';
import type { Look } from './look.js';
import { showing } from './stroke.js';

/** Levels that show only where nothing drives their channels. */
export interface RestLook extends Look {
  /** Whether these are merely the levels of any undriven channel. Those of a rig's home go before them. */
  readonly isUndriven?: boolean;
}

/** A layout's channels with nothing driving them: at 0, and virtual dimmers open. */
export function undrivenOn(layout: Layout): RestLook {
  const values = new Float64Array(layout.slots.length).fill(255, indexFrom(layout, FIRST_DIMMER_SLOT));
  return { layout, values, isUndriven: true };
}

/** The looks that come from a rig's home. */
export function homesIn(looks: readonly RestLook[]): RestLook[] {
  return looks.filter(({ isUndriven }) => !isUndriven);
}

/** The looks that still show, in the order to paint them. */
export function joinRest(looks: readonly RestLook[]): readonly RestLook[] {
  if (looks.length <= 1) return looks;
  return showing([...looks.filter(({ isUndriven }) => isUndriven), ...homesIn(looks)]);
}
