import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';

/**
 * Waits until `performance.now()` has reached the time, with at most one timer. On Windows any timer can take 16 ms,
 * so a wait of under a millisecond, and what is left after a timer that fired early, is spent in turns of the loop.
 */
export async function waitUntil(time: number): Promise<void> {
  const wait = time - performance.now();
  if (wait >= 1) await sleep(Math.ceil(wait));
  while (performance.now() < time) await nextTurn();
}

/** Waits until the work has ended, well or not, but for no more than this many milliseconds. */
export function waitAtMost(limit: number, work: Promise<unknown>): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, limit);
    const finish = (): void => resolve(clearTimeout(timer));
    work.then(finish, finish);
  });
}
