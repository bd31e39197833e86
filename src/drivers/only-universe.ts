import type { Driver } from './driver.js';
import { warnOnceOfLeftOut } from './left-out.js';

/** The `write` of a device with one output: it sends universe 1, and leaves out the others with one warning. */
export function writeOnlyUniverse(device: string, send: (slots: Uint8Array) => Promise<void>): Driver['write'] {
  const leaveOut = warnOnceOfLeftOut(device);
  return (universes) => {
    for (const universe of universes.keys()) if (universe !== 1) leaveOut(universe, 'it has one output');
    const slots = universes.get(1);
    return slots ? send(slots) : Promise.resolve();
  };
}
