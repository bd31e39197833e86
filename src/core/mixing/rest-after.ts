import { indexOf } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import { sample } from '../levels/sample.js';
import { lightOf, type Chart } from './chart.js';

/**
 * Where the channels of a step of a chase go when its turn is over: to the rig's home, or else as `rest` has them.
 * A lamp whose dimmer goes dark keeps the colour that it was `lit` in. If both fell, half way would be a quarter of the
 * light, and the next fade of the dimmer alone would stay black. It keeps its beam too, or a head would shake.
 */
export function restAfter(lit: Look, rest: Look, chart: Chart): Look {
  if (!chart.hasRig) return rest;
  const { layout } = rest;
  const [home, kept] = [sample([rest, chart.home], layout), sample([lit], layout)];
  const isUnderDark = (i: number): boolean => {
    const dimmer = chart.dimmerOver(layout.slots[i]);
    const place = dimmer === undefined ? -1 : indexOf(layout, dimmer);
    return place >= 0 && lightOf(layout, place, home[place]) === 0;
  };
  return { layout, values: home.map((level, i) => (isUnderDark(i) ? kept[i] : level)) };
}
