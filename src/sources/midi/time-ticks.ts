import { median } from '../../core/median.js';
import type { Tick } from '../../time/tick.js';

/** A speed is the median of this many steps, so that a seek or the edge of a pause does not count. */
const STEPS = 5;
/** A speed within this fraction of normal is normal speed, measured with jitter. */
const JITTER = 0.1;

/**
 * Makes a function that puts ticks on real time. Bare numbers, such as a video's position or what `map` gives, say
 * neither when they happened nor how fast they run, so they are timed as they arrive.
 */
export function createTickTimer(): (tick: Tick, now: number) => Tick {
  let speeds = Array<number>(STEPS).fill(1);
  let last: Tick | undefined;

  return (tick, now) => {
    // The time of day may be the system's, which can differ from the time that our timers keep.
    if (tick.zero === 'epoch') return { ...tick, millis: now, isMoving: true };
    if (tick.zero !== undefined) return tick;
    const step = last ? (tick.time - last.time) / (now - last.millis) : 0;
    if (step > 0 && step < Infinity) speeds = [...speeds.slice(1), step];
    const usual = median(speeds);
    const speed = Math.abs(usual - 1) < JITTER ? 1 : usual;
    last = { ...tick, millis: now, second: 1000 * speed };
    return last;
  };
}
