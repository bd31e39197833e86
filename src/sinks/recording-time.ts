import type { Recipe } from '../core/levels/frame.js';

/** Merged streams can be this many milliseconds out of step with each other without any having gone back. */
const MAX_SKEW = 1000;
/** A longer step is a change to a clock with another zero. */
const MAX_STEP = 2 ** 31;

/**
 * Places values in a recording, in milliseconds from the first and never going back: frames by their own time, plain
 * levels by when they arrive. After a backward seek, the recording carries on from where it was.
 */
export function recordingTime(now: () => number): (recipe: Recipe, isFrame: boolean) => number {
  const latest = new WeakMap<object, number>();
  let position = 0;
  let zero: number | undefined;
  let arrivedAt: number | undefined;

  return ({ millis, source, released }, isFrame) => {
    const arrival = now();
    const byArrival = position + arrival - (arrivedAt ?? arrival);
    arrivedAt = arrival;
    // `createFrame` gives time 0 to a frame that has none.
    if (!isFrame || (!source && !released && millis === 0 && zero !== undefined)) return (position = byArrival);

    zero ??= millis - byArrival;
    const step = millis - zero - position;
    const wentBack = step < 0 && (released !== undefined || millis < ((source && latest.get(source)) ?? -Infinity));
    if (wentBack || step < -MAX_SKEW || step > MAX_STEP) zero = millis - position;
    if (source) latest.set(source, millis);
    return (position = Math.max(position, millis - zero));
  };
}
