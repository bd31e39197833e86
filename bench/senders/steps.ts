import { render, sequence, startAt, tween, type Animation } from 'rx-dmx';
import { map, range } from 'rxjs';
import type { Job } from '../protocol.js';

/** Every size does this many steps in all, so that each has the same work and the same memory to collect. */
const TOTAL = 100_000;
const SEEKS = 10_000;
const STEP = 25;

/** The microseconds to build a step and to render it, and those of a seek, in sequences of `size` steps. */
export function sequences({ size }: Job): () => number[] {
  const build = (): Animation =>
    sequence(Array.from({ length: size }, (_, i) => tween({ [(i % 24) + 1]: i % 256 }, STEP)));
  const seeks$ = range(0, SEEKS).pipe(map((i) => (size - 1 - ((i * 7919) % size)) * STEP + 3));

  return () => {
    let shows: Animation[] = [];
    return [
      microsEach(TOTAL, () => (shows = Array.from({ length: TOTAL / size }, build))),
      microsEach(TOTAL, () => {
        for (const show of shows) for (const frame of render(show)) frame.get(1);
      }),
      microsEach(SEEKS, () => seeks$.pipe(shows[0], startAt(0)).subscribe((frame) => frame.isEndState || frame.get(1))),
    ];
  };
}

function microsEach(count: number, work: () => unknown): number {
  const start = performance.now();
  work();
  return ((performance.now() - start) * 1000) / count;
}
