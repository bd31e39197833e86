import type { Look } from '../levels/look.js';
import { sample } from '../levels/sample.js';
import { lightOf, type Chart } from './chart.js';

/**
 * Where the channels of a step of a chase go when its turn is over: to the rig's home, or else as `rest` has them.
 * A lamp whose dimmer goes dark keeps the colour that it was `lit` in. If both fell, half way would be a quarter of the
 * light, and the next fade of the dimmer alone would stay black.
 */
export function restAfter(lit: Look, rest: Look, chart: Chart): Look {
  if (!chart.hasRig) return rest;
  const { layout } = rest;
  const [home, colors] = [sample([rest, chart.home], layout), sample([lit], layout)];
  const { partners, isIntensity } = chart.traitsOf(layout);
  const isUnderDark = (i: number): boolean =>
    !isIntensity[i] && partners[i] >= 0 && lightOf(layout, partners[i], home[partners[i]]) === 0;
  return { layout, values: home.map((level, i) => (isUnderDark(i) ? colors[i] : level)) };
}
