// The colour of a dark lamp does not fade. Take a lamp that comes up from nothing to full red. If its red rose along
// with its dimmer, half way would be a quarter of the light. So the red is there from the start, and only the dimmer
// moves. On the way out the red stays until the dimmer is down. Every fade and blend takes that rule from here.
import { realUniverse } from '../levels/address.js';
import { channelsOf, type Channels } from '../levels/channels.js';
import { indexOf, type Layout } from '../levels/layout.js';
import { EMPTY_LOOK, type Look } from '../levels/look.js';
import { sample } from '../levels/sample.js';
import { subset, type Stroke } from '../levels/stroke.js';
import { unite } from '../levels/unite.js';
import type { Chart } from './chart.js';
import { lightOf } from './lights.js';

/** Whether a colour is hidden by its dimmer, which is at an index of a layout, or at -1 if the layout lacks it. */
export function isHiddenBy(dimmer: number, layout: Layout, levels: Float64Array): boolean {
  return dimmer >= 0 && lightOf(layout, dimmer, levels[dimmer]) === 0;
}

/** A blend weighs a colour by its lamp's light. A dark lamp counts as this much, so that its colour is already there. */
export const GLIMMER = 1e-9;

/** Those of some targets that are the colour of a dark lamp, whose dimmer is among `rising`: something else raises it. */
export function waitingColors(chart: Chart, targets: Look, rising: Channels, shown: readonly Stroke[]): Stroke {
  const near = channelsOf([targets])
    .universes()
    .map(({ universe }) => realUniverse(universe));
  const dimmers = [...new Set(near)].flatMap((universe) => rising.layouts({ first: universe, last: universe }));
  if (!chart.hasRig || dimmers.length === 0) return EMPTY_LOOK;
  const { layout, partners, rest } = chart.traitsOf(unite([targets.layout, ...dimmers]));
  const levels = sample([{ layout, values: rest }, ...shown], layout);
  return subset(targets, (n) => {
    const partner = partners?.[indexOf(layout, targets.layout.slots[n])] ?? -1;
    return isHiddenBy(partner, layout, levels) && rising.has(layout.slots[partner]);
  });
}

/**
 * Where the channels of a step of a chase go when its turn is over: to the rig's home, or else as `rest` has them.
 * A lamp that goes dark keeps the colour that it was `lit` in. It keeps its beam too, or a head would shake.
 */
export function restAfter(lit: Look, rest: Look, chart: Chart): Look {
  if (!chart.hasRig) return rest;
  const { layout } = rest;
  const home = chart.restOn(layout, [rest]);
  const kept = sample([lit], layout);
  const dimmerOf = (i: number): number => indexOf(layout, chart.dimmerOver(layout.slots[i]) ?? -1);
  return { layout, values: home.map((level, i) => (isHiddenBy(dimmerOf(i), layout, home) ? kept[i] : level)) };
}
