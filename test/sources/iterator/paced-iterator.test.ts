import { afterEach, expect, jest, test } from '@jest/globals';
import type { SchedulerLike } from 'rxjs';
import { iteratorState, pacedIterator, type PacedIterator } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';

afterEach(() => void jest.useRealTimers());

/** The time of each iteration, then of completion, at an interval of 100 ms. */
function times(count: number, script: Record<number, (steps: PacedIterator) => void>, skew = (delay: number) => delay) {
  const seen: number[] = [];
  marbles(({ scheduler }) => {
    const skewed: SchedulerLike = {
      now: () => scheduler.now(),
      schedule: (work, delay = 0) => scheduler.schedule(work, skew(delay)),
    };
    const steps = pacedIterator({ interval: 100, count, scheduler: skewed });
    const note = () => seen.push(scheduler.now());
    steps.subscribe({ next: note, complete: note });
    for (const [time, act] of Object.entries(script)) scheduler.schedule(() => act(steps), Number(time));
    steps.play();
  });
  return seen;
}

test('it counts from 0, completes with its last iteration, and streams its state', () => {
  const done: number[] = [];
  marbles(({ expectObservable }) => {
    const steps = pacedIterator({ interval: 3, count: 2 });
    steps.play();
    expectObservable(steps).toBe('---a--(b|)', { a: 0, b: 1 });
    steps.state$.subscribe({ next: (state) => done.push(state.iterations), complete: () => done.push(-1) });
  });
  expect(done).toEqual([0, 1, 2, -1]);
});

test('a pause keeps what was left of the interval', () => {
  expect(times(2, { 130: (steps) => steps.pause(), 500: (steps) => steps.play() })).toEqual([100, 570, 570]);
});

test('a wait puts off the rest, and does not undo a pause', () => {
  expect(times(3, { 130: (steps) => steps.wait(250) })).toEqual([100, 450, 550, 550]);
  expect(times(3, { 130: (steps) => steps.wait(250), 140: (steps) => steps.pause() })).toEqual([100]);
});

test('count and interval can change while it plays', () => {
  expect(times(2, { 110: (steps) => [steps.setCount(3), steps.setInterval(30)] })).toEqual([100, 130, 160, 160]);
  expect(times(9, { 250: (steps) => steps.setCount(1) })).toEqual([100, 200, 250]);
  expect(times(0, {})).toEqual([0]);
});

test('the last iteration can raise the count, but a completed iterator stays so', () => {
  const steps = pacedIterator({ interval: 10, count: 1 });
  marbles(() => {
    steps.subscribe((index) => index === 0 && steps.setCount(2));
    steps.play();
  });
  steps.setCount(5);
  expect(steps.state).toMatchObject({ interval: 10, count: 2, iterations: 2, isCompleted: true, isPlaying: false });
});

test('late timers add no drift, and early ones no early iteration', () => {
  expect(times(5_000, {}, (delay) => delay + 3).at(-1)).toBe(500_003);
  expect(times(2, {}, (delay) => (delay > 1 ? delay - 1 : delay))).toEqual([100, 200, 200]);
});

test('after a stall it rejoins its grid, with no burst and no iteration lost', () => {
  let timers = 0;
  expect(times(4, {}, (delay) => (++timers === 2 ? delay + 1_030 : delay))).toEqual([100, 1_230, 1_300, 1_400, 1_400]);
});

test('it holds one timer while it plays to subscribers, and otherwise none', () => {
  jest.useFakeTimers();
  const steps = pacedIterator({ interval: 100 });
  const subscription = steps.subscribe();
  subscription.add(steps.state$.subscribe());
  const acts = [() => {}, steps.play, steps.pause, steps.play, () => subscription.unsubscribe()];
  expect(acts.map((act) => (act(), jest.getTimerCount()))).toEqual([0, 1, 0, 1, 0]);
});

test('transitions return a new frozen state and leave the old one alone', () => {
  const playing = iteratorState({ interval: 100, count: 3 }).play(0);
  expect(playing.tick(99)).toBe(playing);
  const later = playing.tick(104).pause(150).tick(900).play(1_000).setInterval(200).setCount(4);
  expect(later).toMatchObject({ iterations: 1, dueAt: 1_150, interval: 200, count: 4 });
  expect(playing).toMatchObject({ iterations: 0, dueAt: 100, interval: 100, count: 3 });
  expect(Object.isFrozen(later)).toBe(true);
});

test.each([
  ['as it is', (state) => state],
  ['through JSON', (state) => JSON.parse(JSON.stringify(state))],
])('it goes on from a state saved %s', (_, save) => {
  const playing = iteratorState({ interval: 10, count: 3 }).play(5_000).tick(5_010);
  marbles(({ expectObservable, scheduler }) => {
    expectObservable(pacedIterator(save(playing))).toBe('10ms a 9ms (b|)', { a: 1, b: 2 });
    const paused = pacedIterator(save(playing.pause(5_017)));
    scheduler.schedule(paused.play, 100);
    expectObservable(paused).toBe('103ms a 9ms (b|)', { a: 1, b: 2 });
    expectObservable(pacedIterator(save(playing.setCount(1)))).toBe('|');
  });
  const endless = playing.setCount(Infinity).wait(50).pause(5_012);
  expect(iteratorState(save(endless))).toMatchObject({ count: Infinity, iterations: 1, timeLeft: 58 });
});

test('it is playing during a wait, and play does not cut the wait short', () => {
  let isPlaying = false;
  const script = {
    130: (steps) => steps.wait(250),
    200: (steps) => [(isPlaying = steps.state.isPlaying), steps.play()],
  };
  expect([times(2, script), isPlaying]).toEqual([[100, 450, 450], true]);
});

test('bad arguments throw at once', () => {
  expect(() => pacedIterator({ interval: 0 })).toThrow('The interval of an iterator is 0');
  expect(() => pacedIterator({ interval: 1, count: 1.5 })).toThrow('The count of an iterator is 1.5');
  expect(() => pacedIterator({ interval: 1, iterations: -1 })).toThrow('The iterations of an iterator is -1');
  expect(() => iteratorState({ interval: 1 }).tick(NaN)).toThrow('is NaN');
});
