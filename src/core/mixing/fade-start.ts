import { getOrMake } from '../kept.js';
import { FIRST_DIMMER_SLOT, realSlot } from '../levels/address.js';
import { hasGaps } from '../levels/large-look.js';
import { hasSlot, indexFrom, newLayout, type Layout } from '../levels/layout.js';
import type { Sampler } from '../levels/level-reader.js';
import type { Look } from '../levels/look.js';
import { startWithin } from '../levels/part.js';
import { unite } from '../levels/unite.js';
import type { Chart } from './chart.js';
import { isHiddenBy } from './dark-lamps.js';

/**
 * Where a fade to a target starts: from what is showing, or else from rest. `now` reads what is driven as it starts, and
 * `before` what was driven an instant earlier.
 */
export function fadeStart(target: Look, chart: Chart, now: Sampler, before: Sampler): Float64Array {
  const found = now(target.layout);
  const { slots, snaps, parts } = chart.describe(target.layout);
  if (!snaps && !parts && !hasGaps(found)) return found;

  const start = found.slice();
  const home = chart.homeOn(target.layout);
  if (home) for (let i = 0; i < start.length; i++) if (!(start[i] >= 0)) start[i] = home[i];
  openLitDimmers(start, target, now, before);
  for (let i = 0; i < start.length; i++) {
    const part = parts?.get(slots[i]);
    if (part) start[i] = startWithin(part, start[i], target.values[i]);
    else if (snaps?.[i]) start[i] = target.values[i];
    else start[i] ||= 0;
  }
  const partners = chart.hasRig ? chart.traitsOf(target.layout).partners : undefined;
  if (!partners) return start;

  // Pixels and their virtual dimmer are each other's partners, and must not both wait for the other.
  const leads = (i: number): boolean =>
    partners[partners[i]] === i && Number.isNaN(found[partners[i]]) && partners[i] > i;
  const waits = (i: number): boolean =>
    Number.isNaN(found[i]) &&
    isHiddenBy(partners[i], target.layout, start) &&
    target.values[partners[i]] > 0 &&
    !leads(i);
  return start.map((level, i) => (waits(i) ? target.values[i] : level));
}

const knownChannels = new WeakMap<Layout, Layout>();

/** The channels under the virtual dimmers of a layout. */
function dimmedChannels(layout: Layout): Layout {
  return getOrMake(knownChannels, layout, () =>
    newLayout(layout.slots.slice(indexFrom(layout, FIRST_DIMMER_SLOT)).map(realSlot)),
  );
}

/** All that a fade on a layout needs to find: a virtual dimmer's first fade depends on whether its channel is lit. */
export function withDimmedChannels(layout: Layout): Layout {
  const dimmed = dimmedChannels(layout);
  return dimmed.slots.length > 0 ? unite([dimmed, layout]) : layout;
}

/**
 * A virtual dimmer is open until it is driven, so its first fade starts from full if its lamp is lit. A colour that is
 * set only as the fade starts is waiting to be faded in, and does not count. A fade to 0 starts from full even if no
 * light is known of, since another layer or stream may be giving it.
 */
function openLitDimmers(start: Float64Array, { layout, values }: Look, now: Sampler, before: Sampler): void {
  const first = indexFrom(layout, FIRST_DIMMER_SLOT);
  if (!start.includes(NaN, first)) return;
  const channels = dimmedChannels(layout);
  const present = now(channels);
  const earlier = before(channels);
  // Neighbouring channels count as one lamp: the green of a red par is under the same dimmer.
  for (let from = 0, to = 1; from < present.length; from = to++) {
    while (channels.slots[to] === channels.slots[to - 1] + 1) to++;
    const wasLit = earlier.subarray(from, to).some((level) => level > 0);
    for (let i = from; i < to; i++) {
      const isNew = present[i] > 0 && !(earlier[i] > 0);
      const isLit = !isNew && wasLit && earlier[i] >= 0;
      const goesOut = values[first + i] === 0 && (present[i] > 0 || !hasSlot(layout, channels.slots[i]));
      if ((isLit || goesOut) && Number.isNaN(start[first + i])) start[first + i] = 255;
    }
  }
}
