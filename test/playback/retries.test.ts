import { describe, expect, test } from '@jest/globals';
import {
  asyncScheduler,
  BehaviorSubject,
  catchError,
  concat,
  defer,
  identity,
  map,
  NEVER,
  observeOn,
  of,
  retry,
  share,
  Subject,
  takeUntil,
  tap,
  timer,
  type Observable,
} from 'rxjs';
import {
  beatClock,
  clock,
  cueList,
  effect,
  envelope,
  fadeTo,
  hold,
  mapLevels,
  mix,
  repeat,
  set,
  switchScene,
  transport,
  trigger,
  tween,
  writeTo,
  type Frame,
} from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { collect, playOn, trace } from '../support/play.js';

type Clock = Observable<number>;
type Show = (clock$: Clock) => Observable<Frame>;

const fail = (): never => {
  throw new Error('Not ready.');
};
const badFrom = () => tween({ 1: 255 }, 500, { from: { get: fail } });
function badEffect() {
  let isBuilt = false;
  const show = effect(Infinity, () => (isBuilt ? fail() : { 1: 0 }));
  isBuilt = true;
  return show;
}
const atOnce = <T>(event: T) => new BehaviorSubject(event);
const note = { type: 'noteOn', channel: 1, note: 1, velocity: 127, time: 0 } as const;
const retried = <T>(source$: Observable<T>) => source$.pipe(retry(50));

const shows: [string, Show][] = [
  ["a tween's from", badFrom()],
  ['an effect', badEffect()],
  ['a scene function', (clock$) => atOnce(1).pipe(switchScene(clock$, fail))],
  ["trigger's function", (clock$) => atOnce(1).pipe(trigger(clock$, fail))],
  ['the from of a shot', (clock$) => atOnce(1).pipe(trigger(clock$, badFrom))],
  ["envelope's function", (clock$) => atOnce(note).pipe(envelope(clock$, fail))],
  ['onCue', (clock$) => atOnce('go' as const).pipe(cueList(clock$, [{ levels: { 1: 9 } }], { onCue: fail }))],
  ['a from in a stream scene', (clock$) => atOnce(1).pipe(switchScene(clock$, () => clock$.pipe(badFrom())))],
  ['an effect in a stream scene', (clock$) => atOnce(1).pipe(switchScene(clock$, () => clock$.pipe(badEffect())))],
  ['a from in a mix', (clock$) => mix([clock$.pipe(hold(Infinity)), clock$.pipe(badFrom())])],
  ['an effect in a mix', (clock$) => mix([clock$.pipe(hold(Infinity)), clock$.pipe(badEffect())])],
  ['a from before fadeTo', (clock$) => clock$.pipe(badFrom(), fadeTo(clock$, 10))],
  ['a from behind share', (clock$) => clock$.pipe(badFrom(), share())],
  ['a from before writeTo', (clock$) => clock$.pipe(badFrom(), writeTo({ write() {} }))],
  ['a from in a repeat', (clock$) => clock$.pipe(badFrom(), map(identity), repeat())],
  ['a from later in a concat', (clock$) => concat(clock$.pipe(set({ 1: 1 })), clock$.pipe(badFrom()))],
  ['an effect later in a concat', (clock$) => concat(clock$.pipe(set({ 1: 1 })), clock$.pipe(badEffect()))],
];

const onOne = (make: () => Clock) => (show: Show) => show(make());
const onNew = (make: () => Clock) => (show: Show) => defer(() => show(make()));
const cold = () => timer(0, 25).pipe(map((i) => i * 25));
function replaying() {
  const clock$ = new BehaviorSubject(0);
  timer(25, 25)
    .pipe(takeUntil(timer(300)))
    .subscribe(() => clock$.next(asyncScheduler.now()));
  return clock$;
}

const EACH_TICK = [0, 25, 50, 75, 100];

/** When the errors of a show that is retried come, in its first 110 ms. */
function errorTimes(show: () => Observable<unknown>) {
  const times: number[] = [];
  marbles(() =>
    show()
      .pipe(tap({ error: () => times.push(asyncScheduler.now()) }), retried, takeUntil(timer(110)))
      .subscribe({ error() {} }),
  );
  return times;
}

describe.each([
  ['a shared clock', onOne(clock)],
  ['a new clock each time', onNew(clock)],
  ['a deferred clock', onOne(() => defer(clock))],
  ['a paused transport', onOne(transport)],
  ['a new transport each time', onNew(transport)],
  ['a beat clock', onOne(beatClock)],
  ['a new beat clock each time', onNew(beatClock)],
  ['a clock that replays its last tick', onOne(replaying)],
])('on %s', (_, on) => {
  test.each(shows)('retry tries once a tick after an error from %s', (_, show) => {
    expect(errorTimes(() => on(show))).toEqual(EACH_TICK);
  });
});

test.each(shows)('on a cold clock, which starts again each time, retry keeps its pace after %s', (_, show) => {
  expect(errorTimes(() => show(cold())).filter((time) => time > 0)).toEqual([25, 50, 75, 100]);
});

test.each([
  ['from', badFrom],
  ['effect', badEffect],
])('a retry inside a stream scene tries its %s once a tick', (_, bad) => {
  const times: number[] = [];
  const noted = tap<Frame>({ error: () => times.push(asyncScheduler.now()) });
  const show: Show = (clock$) => atOnce(1).pipe(switchScene(clock$, () => clock$.pipe(bad(), noted, retried)));
  expect([errorTimes(() => show(clock())), times]).toEqual([[], EACH_TICK]);
});

test('retry tries once a tick on new clocks when the error reaches it a moment later', () => {
  const show = () => defer(() => clock().pipe(badEffect(), observeOn(asyncScheduler)));
  expect(errorTimes(show)).toEqual(EACH_TICK);
});

test('retry tries once a tick on new clocks after an error from mapLevels', () => {
  expect(errorTimes(() => defer(() => clock().pipe(hold(Infinity), mapLevels(fail))))).toEqual(EACH_TICK);
});

test('a show plays once its function has stopped throwing', () => {
  const frames: Frame[] = [];
  const from = { get: () => (asyncScheduler.now() < 40 ? fail() : 100) };
  marbles(() =>
    clock()
      .pipe(tween({ 1: 200 }, 50, { from }), retried)
      .subscribe((frame) => frames.push(frame)),
  );
  expect(trace(frames)).toBe('75:100 100:150 [125:200]');
});

describe('with no retry', () => {
  test.each(shows)('an error from %s arrives', (_, show) => {
    expect(() => playOn([0, 25], show)).toThrow('Not ready.');
    expect(() => collect(show(of(0)))).toThrow('Not ready.');
  });

  test('an error at subscribing needs no tick, and one straight after it waits a second at most', () => {
    const times: number[] = [];
    const error = () => times.push(asyncScheduler.now());
    marbles(() => [NEVER, new Subject<number>()].forEach((clock$) => clock$.pipe(badFrom()).subscribe({ error })));
    expect(times).toEqual([0, 1000]);
  });

  test('a fallback on a clock that replays its last tick starts at once', () => {
    const [clock$, frames] = [new BehaviorSubject(0), [] as Frame[]];
    const show = effect(Infinity, (time) => (time > 0 ? fail() : { 1: 5 }));
    const fallback = catchError(() => clock$.pipe(set({ 1: 9 })));
    clock$.pipe(show, fallback).subscribe((frame) => frames.push(frame as Frame));
    clock$.next(25);
    expect(trace(frames)).toBe('0:5 [25:9]');
  });
});
