import { expect, test } from '@jest/globals';
import { of } from 'rxjs';
import {
  chase,
  clock,
  effect,
  fadeTo,
  flicker,
  oscillator,
  sequence,
  set,
  stagger,
  strobe,
  tween,
  writeTo,
} from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { endTimes, playOn, ticksUpTo, trace } from '../support/play.js';

test('an effect is a function of time: it seeks, is clamped, and ends on an end state that the next step starts from', () => {
  const show = sequence(
    effect(40, (time) => ({ 1: time * 2, 2: time * 100 })),
    tween({ 1: 0 }, 20),
  );
  const frames = playOn([0, 30, 10, 50], show);
  expect([trace(frames), frames[1].get(2)]).toEqual(['0:0 30:60 10:20 [40:80] 50:40', 255]);
});

test('an effect may leave a channel out, but not add one', () => {
  expect(
    trace(
      playOn(
        [0, 5],
        effect(Infinity, (time) => (time ? {} : { 1: 9 })),
      ),
    ),
  ).toBe('0:9 5:0');
  expect(() =>
    playOn(
      [0, 5],
      effect(Infinity, (time) => ({ [time + 1]: 9 })),
    ),
  ).toThrow('drives 6 at time 5');
});

test.each([
  ['sine', [0, 0.5, 1, 0.5, 0]],
  ['triangle', [0, 0.5, 1, 0.5, 0]],
  ['saw', [0, 0.25, 0.5, 0.75, 0]],
  ['square', [0, 0, 1, 1, 0]],
] as const)('a %s oscillator has its shape, and a phase delays it', (shape, expected) => {
  const wave = oscillator(shape, 4);
  expect([0, 1, 2, 3, 4].map((time) => wave(time))).toEqual(expected.map((value) => expect.closeTo(value)));
  expect([0, 1, 2, 3, 4].map((time) => wave(time - 7, 0.25))).toEqual(expected.map((value) => expect.closeTo(value)));
});

test('flicker replays for a seed, differs by seed and phase, and fills 0 to 1 smoothly', () => {
  const values = (seed: number, phase = 0) => ticksUpTo(50_000, 10).map((time) => flicker(100, seed)(time, phase));
  const some = values(1);
  expect(values(1)).toEqual(some);
  for (const other of [values(2), values(1, 0.5)]) expect(other.filter((value, i) => value === some[i])).toEqual([]);
  expect([Math.min(...some), some.reduce((a, b) => a + b) / some.length, Math.max(...some)]).toEqual(
    [0, 0.5, 1].map((value) => expect.closeTo(value, 1)),
  );
  expect(Math.max(...some.slice(1).map((value, i) => Math.abs(value - some[i])))).toBeLessThan(0.16);
});

test('a chase lights one step at a time, and can release each', () => {
  const steps = [{ 1: 200 }, { 2: 200 }];
  expect(playOn([0, 35], chase(steps, 10)).map((frame) => `${frame.get(1)},${frame.get(2)}`)).toEqual([
    '200,0',
    '0,200',
    '200,0',
    '0,200',
    '0,200',
  ]);
  expect(trace(playOn([0, 8, 20], chase(steps, 10, { release: 4, laps: 1 })))).toBe(
    '[0:200] [6:200] 8:100 [10:0] [16:0] [20:0]',
  );
});

test('every flash of a strobe reaches the wire', () => {
  const driver = recordingDriver({ maxFps: 44 });
  marbles(() =>
    clock()
      .pipe(strobe({ 1: 255 }, 61, { flash: 2, laps: 40 }), writeTo(driver))
      .subscribe(),
  );
  expect(driver.history(1).map(([, level]) => level)).toEqual(Array(40).fill([255, 0]).flat());
});

test('stagger starts each animation a delay after the one before', () => {
  const frames = playOn(
    [0, 25, 100],
    stagger(
      [1, 2, 3].map((channel) => tween({ [channel]: 50 }, 50)),
      20,
    ),
  );
  expect([frames[2].toLevels(), endTimes(frames)]).toEqual([{ 1: 25, 2: 5 }, [20, 40, 50, 70, 90]]);
});

test('a snapping channel jumps at the start of a fade, and passes through no other slot', () => {
  const target = { 1: 100, 'snap:2': 40 };
  expect(trace(playOn([0, 1, 50, 100], sequence(set({ 2: 8 }), tween(target, 100))), 2)).toBe(
    '[0:8] 1:40 50:40 [100:40]',
  );
  expect(
    trace(
      playOn([0, 50, 100], (clock$) => of(target).pipe(fadeTo(clock$, 100))),
      2,
    ),
  ).toBe('0:40 50:40 [100:40]');
});

test('between their turns, the channels of a chase rest at home', () => {
  const frames = playOn([0, 50, 100], chase([{ 1: 200, 2: 255 }, { 3: 255 }], 50, { laps: 1, home: { 1: 128, 4: 9 } }));
  expect(frames.map((frame) => frame.toLevels())).toEqual([
    { 1: 200, 2: 255, 3: 0 },
    { 1: 128, 2: 0, 3: 255 },
    { 1: 128, 2: 0, 3: 0 },
  ]);
});

test('an effect gives the levels of its function, whether or not their addresses stay the same', () => {
  const results = [
    { '1-2': 5, '3+4': 300, 5: [1, 2], 'dim:1': 9 },
    { '1-2': 6, '3+4': 70_000, 5: [3, 999], 'dim:1': 8 },
    { '1-2': [7, 8], '3+4': 1, 5: 4, 6: 5, 'dim:1': 7 },
    { '1-2': 9, '3+4': 513, 5: [6, 7], 'dim:1': 6 },
  ];
  const frames = playOn(
    [0, 1, 2, 3],
    effect(Infinity, (time) => results[time]),
  );
  expect(frames.map((frame) => Object.values(frame.toLevels()))).toEqual([
    [5, 5, 1, 44, 1, 2, 9],
    [6, 6, 255, 255, 3, 255, 8],
    [7, 8, 0, 1, 4, 5, 7],
    [9, 9, 2, 1, 6, 7, 6],
  ]);
});
