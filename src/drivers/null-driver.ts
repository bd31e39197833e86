import type { Driver, Pacing } from './driver.js';
import { readPacing } from './pacing.js';

/** Takes everything and sends nothing, to run a show without a rig. Unpaced by default. */
export function nullDriver(options: Pacing = {}): Driver {
  return { name: 'null driver', ...readPacing('nullDriver', options, [], {}), write() {} };
}
