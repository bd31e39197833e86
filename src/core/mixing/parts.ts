// A dimmer that is only part of its channel is blended as a share of its light, so that it stays within that part.
import type { Layout } from '../levels/layout.js';
import { levelFor, lightAt } from '../levels/part.js';
import type { Stroke } from '../levels/stroke.js';
import type { Column } from './columns.js';
import type { BlendRule } from './sheet.js';

/** Levels on the slots of a layout, or on those at `indexes`, with each such dimmer as a share. */
export function lightsAt(levels: Float64Array, { slots, parts }: Layout, indexes?: Uint16Array): Float64Array {
  return levels.map((level, i) => {
    const part = parts!.get(slots[indexes ? indexes[i] : i]);
    return part && level >= 0 ? lightAt(part, level) : level;
  });
}

export function asLight(columns: readonly Column[], layout: Layout): Column[] {
  return columns.map((column) => ({ ...column, levels: lightsAt(column.levels, layout, column.indexes) }));
}

/** Turns the shares in a new stroke back into levels. An effect stays if it comes from the layer that gives the light. */
export function withLevels(stroke: Stroke, columns: readonly Column[], rest: Float64Array, rule: BlendRule): Stroke {
  const { slots, parts } = stroke.layout;
  const giving = rest.slice();
  for (const { indexes, levels } of columns) {
    indexes.forEach((at, i) => {
      const part = parts!.get(slots[at]);
      if (!part || !(levels[i] >= 0)) return;
      const [share, before] = [lightAt(part, levels[i]), lightAt(part, giving[at])];
      if (share >= before || (rule !== 'highest' && share > 0)) giving[at] = levels[i];
    });
  }
  for (const shares of stroke.partial ? [stroke.values, stroke.partial.own] : [stroke.values]) {
    slots.forEach((slot, i) => {
      const part = parts!.get(slot);
      if (part) shares[i] = levelFor(part, shares[i], giving[i]);
    });
  }
  return stroke;
}
