import { setTimeout as sleep } from 'node:timers/promises';

/** Waits until the condition holds, and fails if it has not within the time-out. */
export async function until(condition: () => boolean, timeout = 20_000) {
  const deadline = performance.now() + timeout;
  while (!condition()) {
    if (performance.now() > deadline) throw new Error(`Still false after ${timeout} ms: ${condition}`);
    await sleep(5);
  }
}
