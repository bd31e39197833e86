import { checkDuration, checkInteger, checkOptions } from '../../core/check.js';
import { checkCount, gridOf, State } from './schedule.js';

/** What a state has beside its options. */
export const SAVED = ['iterations', 'timeLeft', 'isPlaying', 'isCompleted', 'dueAt'] as const;

/** Options of `iteratorState`. */
export interface IteratorOptions {
  /** Milliseconds before each iteration, 1 or more. */
  readonly interval: number;
  /** How many iterations to make. Default `Infinity`. */
  readonly count?: number;
}

/** Where a paced iterator is. It is frozen: each method returns the next state. Times are in milliseconds. */
export interface IteratorState extends Required<IteratorOptions> {
  /** How many have been made. */
  readonly iterations: number;
  readonly isPlaying: boolean;
  readonly isCompleted: boolean;
  /** When the next iteration is due; `undefined` while paused and once completed. */
  readonly dueAt: number | undefined;
  /** While paused, the milliseconds from `play` to the next iteration; otherwise `undefined`. */
  readonly timeLeft: number | undefined;
  /** Makes one iteration if one is due, and otherwise returns this same state. */
  tick(now: number): IteratorState;
  /** Starts, or resumes with what was left of the interval. */
  play(now: number): IteratorState;
  pause(now: number): IteratorState;
  /** Puts off all further iterations by this long. */
  wait(duration: number): IteratorState;
  /** A count already reached completes it. */
  setCount(count: number): IteratorState;
  /** The next iteration is due this long after the last one was. */
  setInterval(interval: number): IteratorState;
}

/** The fields of an earlier state, which may have been through JSON. */
export type SavedIterator = IteratorOptions & Partial<Pick<IteratorState, (typeof SAVED)[number]>>;

/**
 * The state of a paced iterator that is paused: at its beginning, or where a saved state was. It reads no clock and
 * sets no timer.
 *
 * @example
 * iteratorState({ interval: 100, count: 3 }).play(0).tick(104).dueAt; // 200
 */
export function iteratorState(options: SavedIterator): IteratorState {
  checkOptions('iteratorState', options, ['interval', 'count', ...SAVED]);
  const { interval, iterations = 0, timeLeft } = options;
  // JSON writes Infinity as null.
  const count = checkCount(options.count ?? Infinity);
  checkInteger('iterations of an iterator', iterations, 0, Number.MAX_SAFE_INTEGER);
  const grid = gridOf(0, interval);
  const pausedAt = interval - checkDuration('timeLeft of an iterator', timeLeft ?? interval);
  return new State({ grid, index: 1, pausedAt, count, iterations });
}
