import { expect, test } from '@jest/globals';
import {
  concat,
  from,
  ignoreElements,
  interval,
  map,
  merge,
  of,
  repeat as rxRepeat,
  share,
  startWith,
  tap,
  timer,
  type Observable,
} from 'rxjs';
import { clock, fadeTo, hold, repeat, sequence, set, startAt, tween, type Frame } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { collect, endTimes, playOn, ticksUpTo, trace } from '../support/play.js';

const upAndDown = sequence(tween({ 1: 80 }, 40), tween({ 1: 20 }, 20));
const same = <T>() => map((value: T) => value);
const ticks = ticksUpTo(400, 25);

function inVirtualTime(show: () => Observable<Frame>) {
  const frames: Frame[] = [];
  marbles(() => show().subscribe((frame) => frames.push(frame)));
  return frames;
}

test('repeat gives the same frames with map and tap in between', () => {
  const exact = playOn(ticks, repeat(5, upAndDown));
  expect(playOn(ticks, (clock$) => clock$.pipe(upAndDown, same(), tap(), repeat(5)))).toEqual(exact);
  expect(inVirtualTime(() => clock().pipe(upAndDown, same(), repeat(5)))).toEqual(exact);
  expect(collect(from(ticks).pipe(upAndDown, same(), repeat(5)))).toEqual(exact);
});

test('repeat stays exact when many laps pass in one tick', () => {
  const frames = playOn(ticksUpTo(70_000, 500), (clock$) => clock$.pipe(hold(0.7), same(), repeat(100_000)));
  expect(endTimes(frames)).toHaveLength(100_000);
  expect(frames.at(-1)!.time).toBeCloseTo(70_000, 5);
});

test('repeat after a merge starts each lap at the latest end, whichever completes last', () => {
  const frames = playOn(ticks, (clock$) =>
    merge(clock$.pipe(tween({ 1: 9 }, 45)), clock$.pipe(tween({ 2: 7 }, 30))).pipe(repeat(3)),
  );
  expect(endTimes(frames).toSorted((a, b) => a - b)).toEqual([30, 45, 75, 90, 120, 135]);
  expect(frames.filter(({ time }) => time === 50).map((frame) => frame.toLevels())).toEqual([{ 1: 9 }, { 2: 7 }]);
});

test('repeats nest, and hand on to what follows', () => {
  const show = (clock$: Observable<number>) =>
    concat(clock$.pipe(hold(7), same(), repeat(2), same(), repeat(2)), clock$.pipe(hold(3)));
  expect(endTimes(playOn(ticks, show))).toEqual([7, 14, 21, 28, 31]);
});

test('startAt reaches through other operators, before or after repeat', () => {
  expect(endTimes(playOn(ticks, (clock$) => clock$.pipe(hold(30), same(), repeat(3), startAt(110))))).toEqual([
    140, 170, 200,
  ]);
  expect(endTimes(playOn(ticks, (clock$) => clock$.pipe(hold(30), same(), startAt(110), repeat(3))))).toEqual([
    140, 170, 200,
  ]);
  expect(endTimes(playOn(ticks, (clock$) => clock$.pipe(hold(30), startAt(110), same(), repeat(3))))).toEqual([
    140, 170, 200,
  ]);
  expect(
    endTimes(playOn(ticks, (clock$) => merge(clock$.pipe(hold(5)), clock$.pipe(hold(9))).pipe(startAt(60)))),
  ).toEqual([65, 69]);
});

test('a loop pinned to the epoch catches up at once, through other operators too', () => {
  const frames = playOn([1_800_000_000_020], (clock$) => clock$.pipe(upAndDown, same(), repeat(), startAt(0)));
  expect(frames.at(-1)!.get(1)).toBe(50);
  expect(frames.length).toBeLessThan(50);
});

test('concat starts the next stream at the scheduled end of the last, from its levels', () => {
  const show = (clock$: Observable<number>) =>
    concat(clock$.pipe(tween({ 1: 80 }, 40)), clock$.pipe(hold(5)), clock$.pipe(tween({ 1: 0 }, 40)));
  const expected = '0:0 25:50 [40:80] [45:-] 50:70 75:20 [85:0]';
  expect(trace(playOn(ticks, show))).toBe(expected);
  expect(trace(inVirtualTime(() => show(clock())))).toBe(expected);
  expect(
    trace(
      inVirtualTime(() =>
        show(
          interval(25).pipe(
            map((i) => 25 * (i + 1)),
            startWith(0),
            share(),
          ),
        ),
      ),
    ),
  ).toBe(expected);
});

test('concat carries the time to another clock that tells the same time, but not to one that does not', () => {
  expect(endTimes(inVirtualTime(() => concat(clock().pipe(hold(40)), clock().pipe(hold(40)))))).toEqual([40, 80]);
  expect(endTimes(collect(concat(of(5000, 5050).pipe(hold(40)), of(0, 50).pipe(hold(40)))))).toEqual([5040, 40]);
});

test('a concat of 20,000 streams in one tick does not overflow the stack', () => {
  const frames = playOn([0], (clock$) => concat(...Array(20_000).fill(clock$.pipe(set({ 1: 1 })))));
  expect(frames).toHaveLength(20_000);
});

test("RxJS's own repeat keeps time as well", () => {
  expect(endTimes(playOn(ticks, (clock$) => clock$.pipe(hold(7), rxRepeat(5))))).toEqual([7, 14, 21, 28, 35]);
});

test('an endless repeat of nothing is an error, not a hang', () => {
  expect(() => playOn([0], (clock$) => clock$.pipe(set({ 1: 1 }), same(), repeat()))).toThrow('repeat(Infinity) is 0');
  expect(() => collect(of(1).pipe(repeat()))).toThrow('repeat(Infinity) is 0');
  expect(collect(of(1).pipe(repeat(20_000)))).toHaveLength(20_000);
});

test('an endless repeat ends with its clock', () => {
  expect(endTimes(collect(of(0, 25, 50).pipe(hold(20), same(), repeat())))).toEqual([20, 40]);
});

test('concat after a merge starts at its latest end, from the levels of all its streams', () => {
  const show = (clock$: Observable<number>) =>
    concat(
      merge(
        clock$.pipe(tween({ 1: 100 }, 70)),
        clock$.pipe(tween({ 2: 100 }, 60), same()),
        clock$.pipe(set({ 3: 100 })),
      ),
      clock$.pipe(tween({ '1-3': 0 }, 60)),
    );
  const frames = playOn(ticks, show);
  expect([frames.find(({ time }) => time === 100)!.toLevels(), endTimes(frames).at(-1)]).toEqual([
    { 1: 50, 2: 50, 3: 50 },
    130,
  ]);
});

test('streams that only share a merge do not inherit from each other', () => {
  const show = (clock$: Observable<number>) =>
    merge(clock$.pipe(tween({ 1: 100 }, 45)), concat(clock$.pipe(hold(30)), clock$.pipe(tween({ 1: 40 }, 40))));
  expect(trace(playOn(ticks, show).slice(-2))).toBe('50:20 [70:40]');
});

test('a cold clock runs on from lap to lap', () => {
  const cold$ = interval(25).pipe(map((i) => i * 25));
  expect(inVirtualTime(() => cold$.pipe(upAndDown, same(), repeat(5)))).toEqual(playOn(ticks, repeat(5, upAndDown)));
  const sync$ = from(ticks);
  expect(endTimes(collect(merge(sync$.pipe(hold(45)), sync$.pipe(hold(30))).pipe(repeat(2))))).toEqual([
    45, 30, 90, 75,
  ]);
});

test('the end of a pinned lap is not followed by a frame of the same time', () => {
  const frames = playOn(ticks, (clock$) =>
    clock$.pipe(tween({ 1: 50 }, 50, { from: { 1: 0 } }), same(), startAt(0), repeat(2)),
  );
  expect(trace(frames)).toBe('0:0 25:25 [50:50] 75:25 [100:50]');
});

test.each([
  ['hands on to a tween', (clock$) => concat(of({ 1: 60 }).pipe(fadeTo(clock$, 60)), clock$.pipe(tween({ 1: 0 }, 60)))],
  [
    'takes over from a tween',
    (clock$) => concat(clock$.pipe(tween({ 1: 60 }, 60)), of({ 1: 0 }).pipe(fadeTo(clock$, 60))),
  ],
])('fadeTo %s at the scheduled end, from its levels', (_, show) => {
  expect(trace(playOn(ticks, show))).toBe('0:0 25:25 50:50 [60:60] 75:45 100:20 [120:0]');
});

test('a repeated fadeTo does not drift', () => {
  expect(endTimes(playOn(ticks, (clock$) => of({ 1: 60 }).pipe(fadeTo(clock$, 60), repeat(3))))).toEqual([
    60, 120, 180,
  ]);
});

test('a fadeTo that is still when its targets end hands on its levels', () => {
  const frames = inVirtualTime(() => {
    const clock$ = clock();
    const targets$ = concat(of({ 1: 80 }), timer(60).pipe(ignoreElements()));
    return concat(targets$.pipe(fadeTo(clock$, 25)), clock$.pipe(tween({ 1: 0 }, 50)));
  });
  expect(frames.slice(-3).map((frame) => frame.get(1))).toEqual([80, 40, 0]);
});
