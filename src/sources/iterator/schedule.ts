import { check, checkDuration } from '../../core/check.js';
import { nextIndex, timeOf, type Grid } from '../../time/grid.js';
import type { IteratorState } from './iterator-types.js';

interface Schedule {
  readonly grid: Grid;
  /** The instant of the grid that is due next. After a stall it is ahead of `iterations`. */
  readonly index: number;
  readonly pausedAt: number | undefined;
  readonly count: number;
  readonly iterations: number;
}

/** An iterator's state, worked out from its schedule. */
export class State implements IteratorState {
  readonly interval: number;
  readonly count: number;
  readonly iterations: number;
  readonly isPlaying: boolean;
  readonly isCompleted: boolean;
  readonly dueAt: number | undefined;
  readonly timeLeft: number | undefined;
  readonly #schedule: Schedule;

  constructor(schedule: Schedule) {
    this.#schedule = schedule;
    this.interval = schedule.grid.span;
    this.count = schedule.count;
    this.iterations = schedule.iterations;
    this.isCompleted = this.iterations >= this.count;
    this.isPlaying = schedule.pausedAt === undefined && !this.isCompleted;
    const next = timeOf(schedule.grid, schedule.index);
    this.dueAt = this.isPlaying ? next : undefined;
    this.timeLeft = schedule.pausedAt === undefined ? undefined : Math.max(0, next - schedule.pausedAt);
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

export function gridOf(origin: number, span: number): Grid {
  check(Number.isFinite(span) && span >= 1, 'interval of an iterator', span, 'a number of milliseconds, 1 or more');
  return { origin, count: 1, span };
}

export function checkCount(count: number): number {
  const isValid = count === Infinity || (Number.isInteger(count) && count >= 0);
  check(isValid, 'count of an iterator', count, 'a whole number, 0 or more, or Infinity');
  return count;
}

function checkTime(now: number): number {
  check(Number.isFinite(now), 'time given to an iterator state', now, 'a finite number of milliseconds');
  return now;
}
