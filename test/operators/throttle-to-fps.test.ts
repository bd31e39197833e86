import { expect, test } from '@jest/globals';
import { map, merge } from 'rxjs';
import { clock, hold, repeat, throttleToFps, tween } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { onWire } from '../support/live.js';
import { endTimes, playOn, ticksUpTo } from '../support/play.js';

test('throttleToFps thins in-between frames, and passes end states and the last frame', () => {
  marbles(({ frames, expectFrames }) => {
    const levels = { a: { 1: 1 }, b: { 1: 2 }, C: { 1: 3 }, d: { 1: 4 }, e: { 1: 5 } };
    expectFrames(frames('a-b-C-----d-e--|', levels).pipe(throttleToFps(100))).toBe('a---C-----d----(e|)', levels);
  });
});

test('a dropped frame that rides on another end state does not outlive its own', () => {
  const wire = onWire(300, () => {
    const clock$ = clock();
    return merge(clock$.pipe(tween({ 2: 250 }, 200)), clock$.pipe(tween({ 1: 100 }, 185))).pipe(throttleToFps(20));
  });
  expect([wire.at(1, 250), wire.at(2, 250)]).toEqual([100, 250]);
});

test('40 fps thins to a true 30', () => {
  const frames = playOn(ticksUpTo(10_000, 25), (clock$) => clock$.pipe(hold(10_000), throttleToFps(30)));
  expect(frames.filter((frame) => !frame.isEndState)).toHaveLength(300);
});

test('no end state is lost, however slow the rate', () => {
  const frames = playOn(ticksUpTo(700, 25), (clock$) => clock$.pipe(hold(7), repeat(100), throttleToFps(1)));
  expect(endTimes(frames)).toHaveLength(100);
});

test('streams on one clock share each turn, so neither is starved', () => {
  const frames = playOn(ticksUpTo(100, 25), (clock$) =>
    merge(clock$.pipe(tween({ 1: 200 }, 200)), clock$.pipe(tween({ 2: 200 }, 200))).pipe(throttleToFps(10)),
  );
  expect(Object.assign({}, ...frames.map((frame) => frame.toLevels()))).toEqual({ 1: 100, 2: 100 });
  expect(frames).toHaveLength(4);
});

test('the channels of a dropped frame ride along with the next', () => {
  marbles(({ frames, expectFrames }) => {
    const levels = { a: { 1: 1 }, b: { 2: 2 }, c: { 1: 3 }, x: { 1: 3, 2: 2 } };
    expectFrames(frames('a-b-------c|', levels).pipe(throttleToFps(100))).toBe('a---------x|', levels);
  });
});

test('the last frame comes out when a stream falls silent', () => {
  marbles(({ frames, expectFrames }) => {
    const levels = { a: { 1: 1 }, b: { 1: 2 } };
    expectFrames(frames('ab', levels).pipe(throttleToFps(10))).toBe('a 100ms b', levels);
  });
});

test('a backward seek does not silence it', () => {
  const frames = playOn([0, 5000, 1000, 1025, 1100], (clock$) => clock$.pipe(hold(Infinity), throttleToFps(10)));
  expect(frames.map(({ time }) => time)).toEqual([0, 5000, 1000, 1100]);
});

test('merged streams whose clocks are far apart are each thinned', () => {
  const frames = playOn(ticksUpTo(9999, 25), (clock$) =>
    merge(
      clock$.pipe(hold(Infinity)),
      clock$.pipe(
        map((time) => time + 500),
        hold(Infinity),
      ),
    ).pipe(throttleToFps(10)),
  );
  expect(frames.length).toBeGreaterThanOrEqual(200);
  expect(frames.length).toBeLessThanOrEqual(202);
});
