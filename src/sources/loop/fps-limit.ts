import { nextIndex, timeOf, type Grid } from '../../time/grid.js';

/**
 * Makes a test that picks, from a clock's ticks, the one nearest to each instant of a grid. Waiting for the first tick
 * past each instant would let a little jitter cost a whole frame of the display.
 */
export function fpsLimit(readFps: () => number): (now: number) => boolean {
  let grid: Grid | undefined;
  let index = 0;
  let lastTick = Infinity;
  let lastFrame = 0;

  return (now) => {
    const [fps, gap] = [readFps(), now - lastTick];
    lastTick = now;
    if (!grid || gap < 0) [grid, index] = [{ origin: now, count: fps, span: 1000 }, 0];
    else if (grid.count !== fps) [grid, index] = [{ origin: lastFrame, count: fps, span: 1000 }, 1];

    if (fps !== Infinity) {
      if (index > 0 && now + gap / 2 <= timeOf(grid, index)) return false;
      index = nextIndex(grid, index, now);
    }
    lastFrame = now;
    return true;
  };
}
