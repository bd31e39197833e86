// Stands in for `dmx/easing`.
import { CURVES, type EasingName } from '../../core/easing.js';

/** The value `elapsed` into a move that begins at `start`, goes as far as `change`, and takes `duration`. */
type Ease = (elapsed: number, start: number, change: number, duration: number) => number;

/** The 31 easings, with the arguments that node-dmx gives them. */
export const ease = Object.fromEntries(
  [...CURVES].map(([name, curve]): [string, Ease] => [
    name,
    (elapsed, start, change, duration) => start + change * curve(elapsed / duration),
  ]),
) as Record<EasingName, Ease>;

export default { ease };
