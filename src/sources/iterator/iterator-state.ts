import { check, checkDuration, checkOptions } from '../../core/check.js';
import { nextIndex, timeOf, type Grid } from '../../time/grid.js';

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

/**
 * The state of a paced iterator that is paused and has done nothing. It reads no clock and sets no timer.
 *
 * @example
 * iteratorState({ interval: 100, count: 3 }).play(0).tick(104).dueAt; // 200
 */
export function iteratorState(options: IteratorOptions): IteratorState {
  checkOptions('iteratorState', options, ['interval', 'count']);
  const { interval, count = Infinity } = options;
  return new State({ grid: gridOf(0, interval), index: 1, pausedAt: 0, count: checkCount(count), iterations: 0 });
}

interface Schedule {
  readonly grid: Grid;
  /** The instant of the grid that is due next. After a stall it is ahead of `iterations`. */
  readonly index: number;
  readonly pausedAt: number | undefined;
  readonly count: number;
  readonly iterations: number;
}

class State implements IteratorState {
  readonly interval: number;
  readonly count: number;
  readonly iterations: number;
  readonly isPlaying: boolean;
  readonly isCompleted: boolean;
  readonly dueAt: number | undefined;
  readonly #schedule: Schedule;

  constructor(schedule: Schedule) {
    this.#schedule = schedule;
    this.interval = schedule.grid.span;
    this.count = schedule.count;
    this.iterations = schedule.iterations;
    this.isCompleted = this.iterations >= this.count;
    this.isPlaying = schedule.pausedAt === undefined && !this.isCompleted;
    this.dueAt = this.isPlaying ? timeOf(schedule.grid, schedule.index) : undefined;
    Object.freeze(this);
  }

  tick(now: number): State {
    if (checkTime(now) < (this.dueAt ?? Infinity)) return this;
    const { grid, index } = this.#schedule;
    return this.#with({ index: nextIndex(grid, index, now), iterations: this.iterations + 1 });
  }

  play(now: number): State {
    checkTime(now);
    const { pausedAt } = this.#schedule;
    return pausedAt === undefined ? this : this.#with({ grid: this.#shifted(now - pausedAt), pausedAt: undefined });
  }

  pause(now: number): State {
    checkTime(now);
    return this.#schedule.pausedAt === undefined ? this.#with({ pausedAt: now }) : this;
  }

  wait(duration: number): State {
    return this.#with({ grid: this.#shifted(checkDuration('time to wait', duration)) });
  }

  setCount(count: number): State {
    return this.#with({ count: checkCount(count) });
  }

  setInterval(interval: number): State {
    const { grid, index } = this.#schedule;
    return this.#with({ grid: gridOf(timeOf(grid, index - 1), interval), index: 1 });
  }

  #shifted(by: number): Grid {
    return gridOf(this.#schedule.grid.origin + by, this.interval);
  }

  #with(change: Partial<Schedule>): State {
    return new State({ ...this.#schedule, ...change });
  }
}

function gridOf(origin: number, span: number): Grid {
  check(Number.isFinite(span) && span >= 1, 'interval of an iterator', span, 'a number of milliseconds, 1 or more');
  return { origin, count: 1, span };
}

function checkCount(count: number): number {
  const isValid = count === Infinity || (Number.isInteger(count) && count >= 0);
  check(isValid, 'count of an iterator', count, 'a whole number, 0 or more, or Infinity');
  return count;
}

function checkTime(now: number): number {
  check(Number.isFinite(now), 'time given to an iterator state', now, 'a finite number of milliseconds');
  return now;
}
