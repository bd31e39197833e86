import { describe, expect, test } from '@jest/globals';
import {
  concat,
  delay,
  finalize,
  from,
  identity,
  map,
  merge,
  of,
  share,
  shareReplay,
  Subject,
  switchMap,
  take,
  tap,
  timer,
} from 'rxjs';
import {
  beatClock,
  blackout,
  clock,
  cueList,
  dimmerCurve,
  fadeTo,
  hold,
  mapLevels,
  master,
  mix,
  render,
  repeat,
  sequence,
  set,
  startAt,
  throttleToFps,
  trigger,
  tween,
  writeTo,
  type Frame,
} from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { onWire, warningsOf } from '../support/live.js';
import { endTimes, handWritten, playOn, ticksUpTo, trace } from '../support/play.js';

const ticks = ticksUpTo(400, 25);
const other = { dimmers: [9] };
const levelAt = (time: number, frames: Frame[]) => frames.findLast((frame) => frame.time === time)!.get(1);

describe('a hand-over does not reach', () => {
  test.each([
    ['finalize', (go) => finalize(go)],
    ['a handler of completion', (go) => tap({ complete: go })],
  ])('another pipeline that is started by %s', (_, cue) => {
    const [clock$, go$] = [new Subject<number>(), new Subject<void>()];
    const frames: Frame[] = [];
    go$
      .pipe(
        take(1),
        switchMap(() => clock$.pipe(tween({ 1: 20 }, 50))),
      )
      .subscribe((frame) => frames.push(frame));
    clock$
      .pipe(
        tween({ 1: 255 }, 40),
        cue(() => go$.next()),
      )
      .subscribe();
    ticks.forEach((time) => clock$.next(time));
    expect(trace(frames)).toBe('75:0 100:10 [125:20]');
  });

  test('a render, and nor does a pin', () => {
    const traces: string[] = [];
    const look = () =>
      traces.push(
        trace([
          ...render((clock$) => concat(clock$.pipe(hold(10)), clock$.pipe(tween({ 1: 30 }, 30))), { duration: 50 }),
        ]),
      );
    playOn(ticks, (clock$) => clock$.pipe(tween({ 1: 255 }, 40), tap({ subscribe: look, complete: look }), startAt(5)));
    expect(traces).toEqual(Array(2).fill('0:- [10:-] 25:15 [40:30]'));
  });

  test.each([
    ['a little ahead', 10],
    ['half a second ahead', 500],
  ])('a clock that is %s, in time', (_, ahead) => {
    const show = (clock$) =>
      concat(
        clock$.pipe(hold(90)),
        clock$.pipe(
          map((time: number) => time + ahead),
          tween({ 1: 200 }, 1000),
        ),
      );
    expect(
      playOn(ticks, show)
        .find((frame) => frame.get(1) !== undefined)!
        .get(1),
    ).toBe(0);
    expect(onWire(200, () => show(clock())).at(1, 125)).toBe(0);
  });

  test('a clock of the same zero that it is over a second behind', () => {
    const [first$, second$] = [new Subject<number>(), new Subject<number>()];
    const frames: Frame[] = [];
    concat(first$.pipe(hold(40)), second$.pipe(hold(40))).subscribe((frame) => frames.push(frame));
    [0, 50].forEach((time) => first$.next(time));
    [1051, 1100].forEach((time) => second$.next(time));
    expect(endTimes(frames)).toEqual([40, 1091]);
  });

  test('another beat clock', () => {
    const frames: Frame[] = [];
    marbles(() => {
      const [first$, second$] = [beatClock(), beatClock({ bpm: 180 })];
      second$.pipe(take(1)).subscribe();
      concat(first$.pipe(hold(1)), second$.pipe(hold(1))).subscribe((frame) => frames.push(frame));
    });
    expect(endTimes(frames)).toEqual([1, 2.5]);
  });
});

test.each([
  ['a released layer', (clock$) => mix([{ source: clock$.pipe(set({ 1: 200 })), release: 40 }], { clock: clock$ }), 0],
  [
    'the release of a layer on another channel',
    (clock$) =>
      concat(
        clock$.pipe(set({ 1: 80 })),
        mix([{ source: clock$.pipe(set({ 2: 9 })), release: 40 }], { clock: clock$ }),
      ),
    80,
  ],
  [
    'levels that mapLevels moved',
    (clock$) =>
      clock$.pipe(
        tween({ 1: 200 }, 40),
        mapLevels((levels) => ({ 2: levels[1] })),
      ),
    0,
  ],
  ['a master', (clock$) => clock$.pipe(tween({ 1: 200 }, 40), master({ dimmers: [1] }, 0.5)), 100],
  [
    'an animation that only timed some events',
    (clock$) =>
      clock$.pipe(
        tween({ 1: 200 }, 40),
        trigger(clock$, () => undefined),
      ),
    0,
  ],
])('after %s, the next stream starts from what is on stage', (_, first, level) => {
  const frames = playOn(ticks, (clock$) => concat(first(clock$), clock$.pipe(tween({ 1: 255 }, 1e9))));
  expect(frames.at(-1)!.get(1)).toBeCloseTo(level, 2);
});

test.each([
  ['a master', master({ dimmers: [1] }, 0.5)],
  ['a curve', dimmerCurve({ dimmers: [1] }, (share) => share / 2)],
  ['mapLevels', mapLevels((levels) => ({ 1: levels[1] / 2 }))],
])('%s after a concat is not applied twice', (_, half) => {
  const frames = playOn(ticks, (clock$) =>
    concat(clock$.pipe(tween({ 1: 200 }, 40)), clock$.pipe(tween({ 1: 0 }, 100))).pipe(half),
  );
  expect(levelAt(50, frames)).toBeCloseTo(90);
});

test('a stream with a master of its own does not have it applied twice', () => {
  const half = master({ dimmers: [1] }, 0.5);
  const frames = playOn(ticks, (clock$) =>
    concat(clock$.pipe(tween({ 1: 200 }, 40), half), clock$.pipe(tween({ 1: 0 }, 100), half)),
  );
  expect(levelAt(50, frames)).toBe(90);
});

test.each([
  ['throttleToFps', throttleToFps(100)],
  ['master', master(other, 1)],
  ['blackout', blackout(other, of(false))],
  ['dimmerCurve', dimmerCurve(other, 'inQuad')],
  ['mapLevels', mapLevels(identity)],
  ['repeat', repeat(1)],
  ['a hand-written operator', handWritten],
])('the end and the levels of a merge survive %s, on either side', (_, operator) => {
  const intro$ = (clock$) => merge(clock$.pipe(tween({ 1: 200 }, 50)), clock$.pipe(tween({ 2: 200 }, 90)));
  const next$ = (clock$) => clock$.pipe(tween({ 1: 100 }, 100), tap({}));
  expect(
    levelAt(
      125,
      playOn(ticks, (clock$) => concat(intro$(clock$).pipe(operator), next$(clock$))),
    ),
  ).toBe(165);
  expect(
    levelAt(
      125,
      playOn(ticks, (clock$) => concat(intro$(clock$), next$(clock$).pipe(operator))),
    ),
  ).toBe(165);
});

test.each([
  ['cueList', (clock$, levels, time) => of('go' as const).pipe(cueList(clock$, [{ levels, fadeIn: time }]))],
  ['trigger', (clock$, levels, time) => of('hit').pipe(trigger(clock$, () => tween(levels, time)))],
  ['fadeTo', (clock$, levels, time) => of(levels).pipe(fadeTo(clock$, time))],
])('%s hands on, takes over and repeats like a tween', (_, fade) => {
  const frames = playOn(ticks, (clock$) => concat(fade(clock$, { 1: 60 }, 60), fade(clock$, { 1: 0 }, 60)));
  expect(trace(frames)).toBe('0:0 25:25 50:50 [60:60] 75:45 100:20 [120:0]');
  const laps = playOn(ticks, (clock$) =>
    concat(fade(clock$, { 1: 60 }, 30), fade(clock$, { 1: 0 }, 30)).pipe(repeat(3)),
  );
  expect(endTimes(laps)).toEqual([30, 60, 90, 120, 150, 180]);
});

describe.each([
  ['share', share],
  ['shareReplay', shareReplay],
])('in a concat, the end and the levels cross %s', (_, shared) => {
  test.each([
    ['on the first stream', shared, () => identity],
    ['on the second', () => identity, shared],
    ['on both', shared, shared],
  ])('%s', (_, first, second) => {
    const frames = playOn(ticks, (clock$) =>
      concat(
        merge(clock$.pipe(tween({ 1: 120 }, 30)), clock$.pipe(tween({ 2: 9 }, 60))).pipe(first()),
        clock$.pipe(tween({ 1: 0 }, 60), second()),
      ).pipe(master({ dimmers: [1] }, 0.5)),
    );
    expect([endTimes(frames), levelAt(75, frames)]).toEqual([[30, 60, 120], 45]);
  });
});

test.each([
  ['the first is', share, () => identity],
  ['the second is', () => identity, share],
])('a pipeline that a handler of completion starts takes nothing over, though %s shared', (_, first, second) => {
  const clock$ = new Subject<number>();
  const frames: Frame[] = [];
  const complete = () => clock$.pipe(tween({ 1: 20 }, 50), second()).subscribe((frame) => frames.push(frame));
  clock$.pipe(tween({ 1: 255 }, 40), first()).subscribe({ complete });
  ticks.forEach((time) => clock$.next(time));
  expect(trace(frames)).toBe('75:0 100:10 [125:20]');
});

test('the levels of a shared mix reach the next stream of a concat, though it hands on no time', () => {
  const still = map(() => ({ source: { 1: 120 } }));
  const frames = playOn(ticks, (clock$) =>
    concat(mix(clock$.pipe(take(2), still)).pipe(share()), clock$.pipe(tween({ 1: 0 }, 100))),
  );
  expect(levelAt(100, frames)).toBe(60);
});

test('a repeat around a concat goes on from its shared last stream', () => {
  const frames = playOn(ticks, (clock$) =>
    concat(clock$.pipe(tween({ 1: 0 }, 60)), clock$.pipe(tween({ 1: 120 }, 30), share())).pipe(repeat(2)),
  );
  expect([endTimes(frames), levelAt(100, frames)]).toEqual([[60, 90, 150, 180], 100]);
});

test('a pinned stream that is over before its turn in a concat still has the last word', () => {
  const driver = recordingDriver();
  const [first, second] = [startAt(40, tween({ 1: 100 }, 100)), startAt(40, tween({ 1: 50 }, 60))];
  marbles(() => concat(clock().pipe(first), clock().pipe(second)).pipe(writeTo(driver)).subscribe());
  expect(driver.history(1).at(-1)).toEqual([150, 50]);
});

test('repeat and startAt reach through share', () => {
  expect(endTimes(playOn(ticks, (clock$) => clock$.pipe(hold(30), share(), startAt(110))))).toEqual([140]);
  expect(endTimes(playOn(ticks, (clock$) => clock$.pipe(hold(30), share(), repeat(3))))).toEqual([30, 60, 90]);
});

test('startAt warns where it cannot pin, and where a show for a song is on the real clock', () => {
  const played = (show) => warningsOf(() => onWire(200, show));
  expect(played(() => clock().pipe(hold(30), delay(1), startAt(10)))).toEqual([]);
  expect(
    played(() =>
      timer(5).pipe(
        switchMap(() => clock().pipe(hold(30))),
        startAt(10),
      ),
    ),
  ).toEqual([expect.stringContaining('no animation to pin')]);
  expect(played(() => of({ 1: 9 }).pipe(fadeTo(clock(), 50), startAt(10)))).toHaveLength(1);
  const song = sequence(tween({ 1: 255 }, 200), hold(Infinity));
  expect(played(() => from([1.8e12]).pipe(song, startAt(0)))).toEqual([expect.stringContaining('use transport()')]);
  expect(played(() => from([1.8e12]).pipe(repeat(Infinity, tween({ 1: 255 }, 200)), startAt(0)))).toEqual([]);
});
