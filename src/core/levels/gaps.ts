import { definedPart, type Look } from './look.js';
import { sample } from './sample.js';
import type { Stroke } from './stroke.js';

/** A channel with a bad value, which is NaN in the look, stays as it is `shown`. If it is not shown, it is left out. */
export function fillGaps(look: Look, shown: readonly Stroke[]): Look {
  const { layout, values } = look;
  if (!values.includes(NaN)) return look;
  const before = sample(shown, layout);
  const filled = values.map((level, i) => (level >= 0 ? level : before[i]));
  return definedPart(layout, filled);
}
