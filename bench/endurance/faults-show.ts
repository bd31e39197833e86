// What the sender and the receivers of the run with faults agree on.
import { effect, parallel, repeat, sequence, set, strobe, tween, type Animation } from 'rx-dmx';

/** The command of the sending process. Times are milliseconds, on the wall clock. */
export interface Plan {
  readonly start: number;
  readonly duration: number;
  readonly artnetPort: number;
  readonly sacnPort: number;
  readonly path: string;
}

/** A stretch of wall time in which something was wrong. */
export type Outage = readonly [from: number, to: number];

/** What the sending process prints as it ends. */
export interface SenderReport {
  readonly blocks: Outage[];
  readonly handlesLeft: string[];
}

export const BLOCK = 500;
export const FINAL_LOOK = Uint8Array.from({ length: 512 }, (_, i) => 255 - (i % 251));

/** Channels 1-4 tell the show's time, while the others fade and flash. It ends on `FINAL_LOOK`. */
export function show(seconds: number): Animation {
  const stamp = effect(seconds * 1000, (time) => ({
    '1+2': Math.floor(time / 65536),
    '3+4': Math.floor(time) % 65536,
  }));
  const swell = repeat(seconds, sequence(tween({ '5-511': 255 }, 600), tween({ '5-511': 0 }, 400)));
  const flashes = strobe({ 512: 255 }, 250, { flash: 10, laps: seconds * 4 });
  return sequence(parallel(stamp, swell, flashes), set({ 1: FINAL_LOOK }));
}
