import { nextIndex, timeOf, type Grid } from '../../time/grid.js';

/** A gap of this many usual ticks is a stall. */
const STALL = 1.5;
/** How many of the latest gaps tell the clock's usual tick. */
const GAPS_KEPT = 9;

/**
 * Makes a test that picks, from a clock's ticks, the one nearest to each instant of a grid. Waiting for the first tick
 * past each instant would let a little jitter cost a whole frame of the display.
 */
export function fpsLimit(readFps: () => number): (now: number) => boolean {
  let grid: Grid | undefined;
  let index = 0;
  let lastTick = Infinity;
  let lastFrame = 0;
  const usualTick = tickMeter();

  return (now) => {
    const fps = readFps();
    const gap = now - lastTick;
    lastTick = now;
    if (!grid || gap < 0) {
      grid = { origin: now, count: fps, span: 1000 };
      index = 0;
    } else if (grid.count !== fps) {
      grid = { origin: lastFrame, count: fps, span: 1000 };
      index = 1;
    }

    if (fps !== Infinity) {
      const tick = usualTick(gap);
      const late = now - timeOf(grid, index);
      if (index > 0 && now + Math.min(gap, tick) / 2 <= timeOf(grid, index)) return false;
      // A frame that a stall has made late starts a new grid. On the old one, the next frame could follow at once.
      if (gap > STALL * tick && late > tick / 2) {
        grid = { ...grid, origin: now };
        index = 0;
      }
      index = nextIndex(grid, index, now);
    }
    lastFrame = now;
    return true;
  };
}

/** Takes each gap, and gives the median of the latest, which a stall does not move. It first assumes a 60 Hz display. */
function tickMeter(): (gap: number) => number {
  const gaps = [1000 / 60];
  return (gap) => {
    if (gap > 0 && gaps.push(gap) > GAPS_KEPT) gaps.shift();
    return [...gaps].sort((a, b) => a - b)[(gaps.length - 1) >> 1];
  };
}
