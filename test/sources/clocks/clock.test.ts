import { afterEach, expect, jest, test } from '@jest/globals';
import { merge, take, type SchedulerLike } from 'rxjs';
import { clock, tween } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';

afterEach(() => void jest.useRealTimers());

function ticksWith(skew: (delay: number, count: number) => number, count: number) {
  const ticks: number[] = [];
  marbles(({ scheduler }) => {
    const skewed: SchedulerLike = {
      now: () => scheduler.now(),
      schedule: (work, delay = 0) => scheduler.schedule(work, ticks.length ? skew(delay, ticks.length) : 0),
    };
    clock({ scheduler: skewed })
      .pipe(take(count))
      .subscribe((tick) => ticks.push(tick));
  });
  return ticks;
}

test('a clock ticks on a grid from 0 in virtual time, with or without the scheduler', () => {
  marbles(({ expectObservable, scheduler }) => {
    for (const clock$ of [clock({ scheduler }), clock()]) {
      expectObservable(clock$.pipe(take(3))).toBe('a 24ms b 24ms (c|)', { a: 0, b: 25, c: 50 });
    }
  });
});

test('the first tick waits for the subscribing code, so both halves of a merge get it', () => {
  marbles(({ expectObservable }) => {
    const clock$ = clock();
    expectObservable(merge(clock$, clock$).pipe(take(2))).toBe('(aa|)', { a: 0 });
  });
});

test('subscribers share one timer and one number, and the timer goes with the last of them', () => {
  jest.useFakeTimers();
  const clock$ = clock();
  const seen: number[][] = [[], []];
  expect(jest.getTimerCount()).toBe(0);
  const subscriptions = seen.map((ticks) => clock$.subscribe((tick) => ticks.push(tick)));
  jest.advanceTimersByTime(60);
  expect([seen[0].length, jest.getTimerCount()]).toEqual([3, 1]);
  expect(seen[1]).toEqual(seen[0]);
  subscriptions.forEach((subscription) => subscription.unsubscribe());
  expect(jest.getTimerCount()).toBe(0);
});

test('with every timer 3 ms late, the clock is still on its grid after 10,000 ticks', () => {
  expect(ticksWith((delay) => delay + 3, 10_001).at(-1)).toBe(250_003);
});

test('a timer that fires early does not tick twice', () => {
  expect(ticksWith((delay) => delay - 1, 4)).toEqual([0, 24, 49, 74]);
});

test('missed ticks are skipped', () => {
  expect(ticksWith((delay, count) => (count === 2 ? delay + 110 : delay), 5)).toEqual([0, 25, 160, 175, 200]);
});

test.each([3_600_000, -3_600_000])('a step of %d ms in the system clock changes no frame', (step) => {
  jest.useFakeTimers();
  const levels: unknown[] = [];
  clock()
    .pipe(tween({ 1: 100 }, 100))
    .subscribe((frame) => levels.push(frame.get(1)));
  jest.advanceTimersByTime(30);
  jest.setSystemTime(Date.now() + step);
  jest.advanceTimersByTime(100);
  expect(levels).toEqual([0, 25, 50, 75, 100]);
});

test('the wall clock follows the system clock, at an unchanged pace', () => {
  jest.useFakeTimers({ now: 5_000_000 });
  const ticks: number[] = [];
  clock({ source: 'wall' })
    .pipe(take(3))
    .subscribe((tick) => ticks.push(tick));
  jest.advanceTimersByTime(30);
  jest.setSystemTime(1_000_030);
  jest.advanceTimersByTime(20);
  expect(ticks).toEqual([5_000_000, 5_000_025, 1_000_050]);
});

test('real ticks are milliseconds since the epoch', async () => {
  const tick = await new Promise<number>((resolve) => clock().pipe(take(1)).subscribe(resolve));
  expect(Math.abs(tick - Date.now())).toBeLessThan(60_000);
});

test('a precise clock wakes early, and blocks for the rest of each wait', () => {
  jest.useFakeTimers();
  const waits: unknown[] = [];
  const wait = jest.spyOn(Atomics, 'wait').mockImplementation((...[, , , delay]) => (waits.push(delay), 'timed-out'));
  clock({ precise: true }).pipe(take(2)).subscribe();
  jest.advanceTimersByTime(23);
  wait.mockRestore();
  expect(waits).toEqual([2]);
  marbles(({ expectObservable }) =>
    expectObservable(clock({ precise: true }).pipe(take(2))).toBe('a 24ms (b|)', { a: 0, b: 25 }),
  );
});

test('a clock keeps time under fake timers that have no time origin, as those of jest 29', async () => {
  jest.useFakeTimers();
  Object.defineProperty(performance, 'timeOrigin', { value() {} });
  const ticks: number[] = [];
  const subscription = clock({ fps: 10 }).subscribe((time) => ticks.push(time));
  await jest.advanceTimersByTimeAsync(250);
  subscription.unsubscribe();
  jest.useRealTimers();
  expect(ticks.map((time) => time - ticks[0])).toEqual([0, 100, 200]);
});
