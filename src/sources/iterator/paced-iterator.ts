import { EMPTY, Observable, Subject, switchMap } from 'rxjs';
import { checkOptions } from '../../core/check.js';
import { timebase, type Cancel } from '../../time/timebase.js';
import type { ClockOptions } from '../clocks/clock.js';
import { controlled } from '../controlled.js';
import { iteratorState, SAVED, type SavedIterator } from './iterator-state.js';
import type { IteratorState } from './iterator-types.js';

/** Options of `pacedIterator`, or a saved state to go on from. */
export type PacedIteratorOptions = SavedIterator & Pick<ClockOptions, 'scheduler'>;

/** A shared stream of 0, 1, 2… with controls. It completes with its last iteration, and then ignores commands. */
export interface PacedIterator extends Observable<number> {
  /** Starts, or resumes with what was left of the interval. */
  readonly play: () => void;
  readonly pause: () => void;
  /** Puts off all further iterations by this many milliseconds. */
  readonly wait: (duration: number) => void;
  /** A count already reached completes it. */
  readonly setCount: (count: number) => void;
  /** The next iteration is due this many milliseconds after the last one was. */
  readonly setInterval: (interval: number) => void;
  /** The state at this instant. */
  readonly state: IteratorState;
  /** The present state, then the state after each command and iteration. */
  readonly state$: Observable<IteratorState>;
}

/**
 * Counts from 0, one number after each interval, without drift. It starts paused, and holds a timer only while it plays
 * to a subscriber. After a stall it makes one iteration and rejoins its grid: none is lost, and there is no burst.
 * Given a saved state, it counts on from there, and plays if that was playing.
 *
 * @example
 * const steps = pacedIterator({ interval: 500, count: 8 });
 * steps.subscribe((index) => console.log(index));
 * steps.play();
 */
export function pacedIterator(options: PacedIteratorOptions): PacedIterator {
  checkOptions('pacedIterator', options, ['interval', 'count', 'scheduler', ...SAVED]);
  const { scheduler, ...pace } = options;
  const [indices$, changes$] = [new Subject<number>(), new Subject<void>()];
  let state = iteratorState(pace);
  let isIterating = false;

  const now = (): number => timebase(scheduler).now();
  const publish = (): void => {
    changes$.next();
    if (state.isCompleted) for (const subject of [indices$, changes$]) subject.complete();
  };
  // Commands given during an iteration are published after it: every subscriber gets it, and the last can raise the count.
  const command = (next: IteratorState): void => {
    if (isIterating) state = next;
    else if (!state.isCompleted) {
      state = next;
      publish();
    }
  };
  const iterate = (time: number): void => {
    state = state.tick(time);
    isIterating = true;
    indices$.next(state.iterations - 1);
    isIterating = false;
    publish();
  };
  const timerFor = (dueAt: number): Observable<never> =>
    new Observable(() => {
      const time = timebase(scheduler);
      // A timer may fire a little early, or long before a wait of weeks is over.
      const wake = (): void => (time.now() < dueAt ? void (cancel = arm()) : iterate(time.now()));
      const arm = (): Cancel => time.after(dueAt - time.now(), wake);
      let cancel = arm();
      return () => cancel();
    });
  const run = switchMap(({ dueAt }: IteratorState) => (dueAt === undefined ? EMPTY : timerFor(dueAt)));

  // A saved `dueAt` may be of any clock, so a state that was playing begins a whole interval.
  if (pace.isPlaying) state = state.play(now());
  publish();
  return Object.assign(controlled({ values$: indices$, read: () => state, changes$, run }), {
    play: () => command(state.play(now())),
    pause: () => command(state.pause(now())),
    wait: (duration: number) => command(state.wait(duration)),
    setCount: (count: number) => command(state.setCount(count)),
    setInterval: (interval: number) => command(state.setInterval(interval)),
  });
}
