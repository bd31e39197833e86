import { expect, jest, test } from '@jest/globals';
import { sequence, set, tween, type EasingName } from 'rx-dmx';
import { resolveEasing } from '../../src/core/easing.js';
import { playOn, ticksUpTo } from '../support/play.js';

const AT_A_QUARTER = {
  Quad: 0.0625,
  Cubic: 0.015625,
  Quart: 0.003906,
  Quint: 0.000977,
  Sine: 0.07612,
  Circ: 0.031754,
  Expo: 0.005524,
  Back: -0.064137,
  Elastic: -0.005524,
  Bounce: 0.027344,
};
const names = [
  'linear',
  ...Object.keys(AT_A_QUARTER).flatMap((family) => ['in', 'out', 'inOut'].map((way) => way + family)),
] as EasingName[];

test('all 31 easings give exactly 0 and 1 at the ends', () => {
  expect(names.map((name) => [resolveEasing(name)(0), resolveEasing(name)(1)])).toEqual(Array(31).fill([0, 1]));
});

test.each(Object.entries(AT_A_QUARTER))('%s has its shape, in and out', (family, value) => {
  expect(resolveEasing(`in${family}` as EasingName)(0.25)).toBeCloseTo(value, 5);
  expect(resolveEasing(`out${family}` as EasingName)(0.75)).toBeCloseTo(1 - value, 5);
});

test.each(names)('%s never leaves 0-255, and ends on target', (easing) => {
  const levels = playOn(ticksUpTo(105, 7), tween({ 1: 255 }, 100, { easing })).map((frame) => frame.get(1)!);
  expect([Math.min(...levels), Math.max(...levels), levels.at(-1)]).toEqual([0, 255, 255]);
});

test.each(names.filter((name) => !/Back|Elastic|Bounce/.test(name)))(
  'a 16-bit fade to 0 by %s never rises',
  (easing) => {
    const frames = playOn(
      ticksUpTo(1000, 1),
      sequence(set({ '1+300': 65535 }), tween({ '1+300': 0 }, 1000, { easing })),
    );
    const onWire = frames.map((frame) => frame.get(1)! * 256 + frame.get(300)!);
    expect(onWire).toEqual(onWire.toSorted((a, b) => b - a));
    expect([onWire[0], onWire.at(-1)]).toEqual([65535, 0]);
  },
);

test("a user's easing that gives no number still gives levels", () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  expect(playOn([0, 5], tween({ 1: 9 }, 10, { easing: () => NaN }))[1].get(1)).toBe(0);
  expect(warn).toHaveBeenCalledTimes(1);
  warn.mockRestore();
  expect(playOn([0, 5], tween({ 1: 9, 2: 0 }, 10, { easing: () => Infinity }))[1].toLevels()).toEqual({ 1: 255, 2: 0 });
});
