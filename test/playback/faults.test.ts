import { describe, expect, test } from '@jest/globals';
import {
  asyncScheduler,
  concat,
  defer,
  delay,
  map,
  merge,
  NEVER,
  observeOn,
  retry,
  Subject,
  takeUntil,
  tap,
  timer,
} from 'rxjs';
import {
  beatClock,
  clock,
  createFrame,
  cueList,
  switchScene,
  dimmerCurve,
  effect,
  envelope,
  fadeTo,
  hold,
  master,
  mix,
  paintPixels,
  parallel,
  pixels,
  sequence,
  set,
  startAt,
  strobe,
  throttleToFps,
  transport,
  trigger,
  tween,
  writeTo,
  type Animation,
  type Frame,
} from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { events, onWire, warningsOf } from '../support/live.js';
import { playOn } from '../support/play.js';

describe.each([NaN, undefined, Infinity])('a level of %s costs its channel that frame, with one warning,', (bad) => {
  const levelsAt = (time: number) => ({ 1: time % 50 ? bad : time, 2: time });
  const ticks$ = () => clock().pipe(map(levelsAt));

  test.each([
    ['in an effect', () => clock().pipe(effect(Infinity, levelsAt))],
    ['in a mix', () => mix([ticks$()])],
    ['under a master', () => ticks$().pipe(master({ dimmers: [1] }, 1))],
    ['in fadeTo', () => ticks$().pipe(fadeTo(clock(), 0))],
    [
      'in writeTo',
      () =>
        ticks$().pipe(
          writeTo({ write() {} }),
          map((levels) => ({ ...levels, 1: levels[2] - (levels[2] % 50) })),
        ),
    ],
  ])('%s', (_, show) => {
    const warnings = warningsOf(() => {
      const wire = onWire(110, show);
      expect([wire.all(1), wire.all(2)]).toEqual([
        [0, 50, 100],
        [0, 25, 50, 75, 100],
      ]);
    });
    expect(warnings).toEqual([expect.stringContaining(`The value ${bad} at '1'`)]);
  });
});

test('a bad value at time 0, in a pixel or in a note does not end the show', () => {
  const note = { type: 'noteOn', channel: 1, note: 1, velocity: 127, time: 0 } as const;
  const warnings = warningsOf(() => {
    expect(onWire(60, () => clock().pipe(effect(50, (time) => ({ 1: (9 * time) / time })))).all(1)).toEqual([0, 9]);
    expect(
      onWire(60, () =>
        clock().pipe(paintPixels(pixels({ at: 1, width: 1 }), 50, (x, y, time) => (time === 25 ? NaN : 'red'))),
      ).all(1),
    ).toEqual([255]);
    expect(onWire(60, () => events([0, note]).pipe(envelope(clock(), () => ({ 1: NaN, 2: 9 })))).all(2)).toEqual([9]);
  });
  expect(warnings).toHaveLength(3);
});

test.each([
  ['on one clock', (show, clock$) => clock$.pipe(show)],
  ['on a new clock each time', (show) => defer(() => clock().pipe(show))],
  ['through writeTo', (show, clock$) => clock$.pipe(show, writeTo({ write() {} }))],
  [
    'after an error further down',
    (_, clock$) =>
      clock$.pipe(
        hold(Infinity),
        map(() => JSON.parse('!')),
      ),
  ],
])("retry goes at the clock's pace, %s", (_, build) => {
  let isBuilt = false;
  const show = effect(Infinity, () => (isBuilt ? JSON.parse('!') : { 1: 0 }));
  isBuilt = true;
  const times: number[] = [];
  marbles(() =>
    build(show, clock())
      .pipe(tap({ error: () => times.push(asyncScheduler.now()) }), retry(3))
      .subscribe({ error() {} }),
  );
  expect(times).toEqual([0, 25, 50, 75]);
});

test('nothing of an old shot follows a new one that was started from its frame', () => {
  const [clock$, shots$] = [new Subject<number>(), new Subject<Animation>()];
  let last: Frame;
  shots$.pipe(trigger(clock$, (shot) => shot)).subscribe((frame) => {
    if ((last = frame).isEndState && frame.get(1) === 255) shots$.next(set({ 1: 7 }));
  });
  clock$.next(0);
  shots$.next(sequence(tween({ 1: 255 }, 40), tween({ 1: 0 }, 1000)));
  [25, 50, 75].forEach((time) => clock$.next(time));
  expect(last!.get(1)).toBe(7);
});

test('a kept frame never changes, even if it is first read after a live setting has', () => {
  let knob = 10;
  const [ended] = playOn(
    [0, 60],
    parallel(
      effect(Infinity, () => ({ 1: knob })),
      tween({ 2: 255 }, 50),
    ),
  ).slice(1);
  const [curved] = playOn([0], (clock$) =>
    clock$.pipe(
      set({ 1: 255 }),
      dimmerCurve({ dimmers: [1] }, () => knob / 255),
    ),
  );
  knob = 99;
  expect([ended.isEndState, ended.get(1), curved.get(1)]).toEqual([true, 10, 10]);
});

test('JSON and a clone of a frame have its levels', () => {
  const frame = createFrame({ 1: 177 }, { time: 25 });
  const plain = { time: 25, isEndState: false, levels: { 1: 177 } };
  expect([JSON.parse(JSON.stringify(frame)), { ...structuredClone(frame) }]).toEqual([plain, plain]);
});

describe.each([10, 40, 100])('at %i fps, the later of two ends stays', (fps) => {
  const streams = (clock$) => [
    clock$.pipe(sequence(hold(95), set({ 1: 9 }))),
    clock$.pipe(sequence(hold(80), set({ 1: 255 }))),
  ];
  test.each([
    ['merged', (clock$) => merge(...streams(clock$))],
    ['through a throttle', (clock$) => merge(...streams(clock$)).pipe(throttleToFps(20))],
    ['under a master', (clock$) => merge(...streams(clock$)).pipe(master({ dimmers: [1] }, 1))],
    [
      'in a mix by latest',
      (clock$) =>
        mix(
          streams(clock$).map((stream$) => merge(stream$, NEVER)),
          { by: 'latest' },
        ),
    ],
  ])('%s', (_, show) => expect(onWire(300, () => show(clock({ fps }))).at(1, 300)).toBe(9));
});

test.each([
  ['a step of long ago', sequence(hold(10_000), set({ 1: 255 }), tween({ 1: 0 }, 50_000), hold(Infinity)), 5],
  ['the flashes just before it', sequence(hold(100), strobe({ 1: 255 }, 200, { laps: 294 }), hold(Infinity)), 0],
])('a seek does not show %s', (_, show, most) => {
  const wire = onWire(90, () => {
    const song = transport();
    song.play();
    timer(30).subscribe(() => song.seek(59_000));
    return song.pipe(show, startAt(0));
  });
  expect(Math.max(...wire.all(1))).toBe(most);
});

test.each([
  ['map', map((beat: number) => beat / 2), 4],
  ['observeOn', observeOn(asyncScheduler), 8],
  ['delay', delay(20), 8],
])('a beat clock that went through %s does not freeze a throttle', (_, operator, beats) => {
  let count = 0;
  marbles(() =>
    beatClock({ bpm: 120 })
      .pipe(operator, tween({ 1: 255 }, beats), throttleToFps(30))
      .subscribe(() => count++),
  );
  expect(Math.abs(count - 121)).toBeLessThan(3);
});

test('a tick is announced only while its clock is emitting', () => {
  marbles(() =>
    beatClock({ bpm: 120 })
      .pipe(takeUntil(timer(1010)))
      .subscribe(),
  );
  // That clock's last tick was beat 2. Here 2 is milliseconds, so 900 more are no stall.
  const frames = playOn([2], startAt(-900, sequence(hold(100), hold(100), hold(Infinity))));
  expect(frames.map(({ time }) => time)).toEqual([-800, -700, 2]);
});

describe('on a transport', () => {
  const seeking = (...seeks: [number, number][]) => {
    const song = transport();
    song.play();
    events(...seeks).subscribe(song.seek);
    return song;
  };
  const early = sequence(hold(10_000), set({ 1: 255 }));

  test.each([
    ['concat', (song) => concat(song.pipe(early), song.pipe(tween({ 1: 0 }, 50_000)))],
    [
      'a layer that ends',
      (song) => mix([song.pipe(early), song.pipe(sequence(hold(20_000), set({ 1: 5 }), hold(Infinity)))]),
    ],
    [
      'follow-ons',
      (song) =>
        events([0, 'go' as const]).pipe(
          cueList(
            song,
            [0, 255, 5].map((level) => ({ levels: { 1: level }, follow: 10_000 })),
          ),
        ),
    ],
  ])('a seek shows no step from long before, through %s', (_, show) => {
    expect(Math.max(...onWire(90, () => show(seeking([30, 59_000]))).all(1))).toBe(5);
  });

  test.each([
    ['a release', (song) => mix([NEVER, { source: song.pipe(set({ 1: 200 })), release: 1000 }], { clock: song })],
    ['fadeTo', (song) => events([0, { 1: 200 }]).pipe(fadeTo(song, 1000))],
    ['a cue', (song) => events([0, 'go' as const]).pipe(cueList(song, [{ levels: { 1: 200 }, fadeIn: 1000 }]))],
  ])('%s carries on through a loop', (_, show) => {
    const levels = onWire(1500, () => show(seeking([310, 0], [610, 0], [910, 0], [1210, 0]))).all(1);
    expect(levels.slice(1).map((level, i) => Math.abs(level - levels[i]))).toEqual(Array(40).fill(5));
  });
});

test('a bad level in a scene leaves its channel as it was', () => {
  warningsOf(() => {
    const wire = onWire(200, () => events([0, 200], [100, NaN]).pipe(switchScene(clock(), (level) => ({ 1: level }))));
    expect(wire.all(1)).toEqual([200]);
  });
});
