import { CHANNELS, isDimmerSlot } from '../levels/address.js';
import { fullScale } from '../levels/layout.js';
import { newValues } from '../levels/new-values.js';
import { newStroke, type Stroke } from '../levels/stroke.js';
import type { Traits } from './chart.js';
import type { Column } from './columns.js';
import { GLIMMER } from './dark-lamps.js';
import { lightsAt } from './parts.js';
import type { Pile } from './pile.js';
import { scratch } from './scratch.js';
import type { BlendRule } from './sheet.js';

/** The `litCover` of a blend that had no light to weigh by. If a partner turns up later, its levels must stay as they are. */
const UNLIT = new Float64Array(2 * CHANNELS);

/** Lets rest show through where the layers do not cover it. Dimmers that are part of a channel go by their shares. */
export function overRest(
  pile: Pile,
  columns: readonly Column[],
  traits: Traits,
  restLevels: Float64Array,
  rule: BlendRule,
  hasRig: boolean,
): Stroke {
  const { own, cover } = pile;
  const { layout, partners } = traits;
  if (isWhole(cover)) return { layout, values: own };
  const rest = layout.parts ? lightsAt(restLevels, layout) : restLevels;
  const { weights, litCover } = partners
    ? weighByLight(cover, columns, traits, partners, rest, rule)
    : { weights: cover, litCover: UNLIT.subarray(0, cover.length) };
  const values = newValues(own.length);
  for (let i = 0; i < values.length; i++)
    values[i] = weights[i] >= 1 ? own[i] : rest[i] + (own[i] - rest[i]) * weights[i];
  if (hasRig || rule === 'crossfade' || rule === 'stack')
    return newStroke({ layout, values, partial: { own, cover: copyOf(cover), litCover } });

  // With no rig, an opacity only scales. The mix covers what lies below it, unless a layer is letting go.
  const reach = columns.some((column) => column.cover) ? reachOf(columns, own.length, rule) : undefined;
  if (!reach || isWhole(reach)) return { layout, values };
  const scaled = own.map((level, i) =>
    reach[i] > weights[i] ? rest[i] + ((level - rest[i]) * weights[i]) / reach[i] : level,
  );
  return newStroke({ layout, values, partial: { own: scaled, cover: reach, litCover: partners && litCover } });
}

function copyOf(numbers: Float64Array): Float64Array {
  const copy = newValues(numbers.length);
  copy.set(numbers);
  return copy;
}

function isWhole(cover: Float64Array): boolean {
  for (let i = 0; i < cover.length; i++) if (cover[i] < 1) return false;
  return true;
}

/** How far the columns would cover each slot, were they all at full opacity. */
function reachOf(columns: readonly Column[], size: number, rule: BlendRule): Float64Array {
  const reach = new Float64Array(size);
  for (const { indexes, levels, cover } of columns) {
    indexes.forEach((at, i) => {
      const share = levels[i] >= 0 ? (cover?.[i] ?? 1) : 0;
      reach[at] = rule === 'highest' || share === 1 ? Math.max(reach[at], share) : reach[at] + share * (1 - reach[at]);
    });
  }
  return reach;
}

/**
 * Half an opacity is half the light. Take a red lamp in a layer at half: its dimmer is at half, so its red must stay
 * full, or the lamp would give a quarter. So a slot with a partner is weighed by the light that its partner lets
 * through: by the share of that light which comes from layers that drive the slot too.
 */
function weighByLight(
  cover: Float64Array,
  columns: readonly Column[],
  { layout }: Traits,
  partners: Int32Array,
  rest: Float64Array,
  rule: BlendRule,
): { weights: Float64Array; litCover: Float64Array } {
  const size = cover.length;
  const ours = scratch(size).fill(0);
  const others = scratch(size).fill(0);
  const lights = scratch(size);
  const weights = scratch(size);
  const litWeights = scratch(size);
  const hidesBelow = rule === 'priority' || rule === 'stack';
  for (let n = 0; n < columns.length;) {
    const { opacity } = columns[n].sheet;
    weights.fill(0);
    for (const { sheet } = columns[n]; columns[n]?.sheet === sheet; n++)
      spread(columns[n], layout, lights, weights, litWeights);
    for (let i = 0; i < size; i++) {
      const theirs = partners[i] < 0 ? 0 : weights[partners[i]];
      if (theirs === 0) continue;
      const light = lights[partners[i]] + (weights[i] > 0 ? GLIMMER : 0);
      const left = hidesBelow ? 1 - theirs : 1;
      // A slot has at least the share of its partner's light that its own cover gives it.
      const driven = weights[i] > 0 ? Math.max(Math.min(litWeights[i], theirs), (theirs * weights[i]) / opacity) : 0;
      ours[i] = ours[i] * left + light * driven;
      others[i] = others[i] * left + light * (theirs - driven);
    }
  }
  const litCover = copyOf(cover);
  for (let i = 0; i < size; i++) {
    const partner = partners[i];
    weights[i] = cover[i];
    if (partner < 0 || cover[i] === 0 || ours[i] + others[i] === 0) continue;
    litCover[i] = (cover[partner] * ours[i]) / (ours[i] + others[i]);
    // A virtual dimmer that rests open lets light through wherever no layer covers it.
    const fromRest = isDimmerSlot(layout.slots[partner]) ? (rest[partner] / 255) * (1 - cover[partner]) : 0;
    weights[i] = Math.max(cover[i], ours[i] / (ours[i] + others[i] + fromRest));
  }
  return { weights, litCover };
}

/** Notes how far up each slot of a column is, and how far the column covers it, both from 0 to 1. */
function spread(
  { sheet, indexes, levels, cover, litCover }: Column,
  { slots, pairs, parts }: Traits['layout'],
  lights: Float64Array,
  weights: Float64Array,
  litWeights: Float64Array,
): void {
  for (let i = 0; i < indexes.length; i++) {
    const at = indexes[i];
    if (!(levels[i] >= 0)) continue;
    lights[at] = parts?.has(slots[at]) ? levels[i] : levels[i] / fullScale(pairs?.[at]);
    weights[at] = cover ? sheet.opacity * cover[i] : sheet.opacity;
    litWeights[at] = litCover ? sheet.opacity * litCover[i] : weights[at];
  }
}
