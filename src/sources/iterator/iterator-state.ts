import { checkDuration, checkInteger, checkOptions } from '../../core/check.js';
import type { IteratorOptions, IteratorState } from './iterator-types.js';
import { checkCount, gridOf, State } from './schedule.js';

/** What a state has beside its options. */
export const SAVED = ['iterations', 'timeLeft', 'isPlaying', 'isCompleted', 'dueAt'] as const;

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
