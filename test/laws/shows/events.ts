// Events as data: a list of steps, each `after` so many milliseconds more than the one before.
import { asyncScheduler, defer, map, merge, NEVER, of, timer } from 'rxjs';

/** The time of each step, from the subscription. */
export function timesOf(steps = []): number[] {
  let time = 0;
  return steps.map(({ after = 0 }) => (time += after));
}

export const lastTimeOf = (steps) => timesOf(steps).at(-1) ?? 0;

/**
 * Steps at 0 come while it is being subscribed to. It stays open unless it `ends`. With `timed`, each step carries its
 * real `time`, as live MIDI does, and comes at that time (`'live'`) or 30 ms before it (`'early'`).
 */
export function eventsOf({ steps, timed, ends }, times = timesOf(steps)) {
  return defer(() => {
    const start = asyncScheduler.now();
    const events = steps.map((step, i) => {
      const event = timed ? { ...step, time: start + times[i] } : step;
      const wait = times[i] - (timed === 'early' ? 30 : 0);
      return wait > 0 ? timer(wait).pipe(map(() => event)) : of(event);
    });
    return ends ? merge(...events) : merge(...events, NEVER);
  });
}
