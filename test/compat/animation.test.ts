import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { recordingDriver } from 'rx-dmx/testing';
import DMX, { Animation } from 'rx-dmx/node-dmx';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());
const mock = (interval?: number) => ({ interval, update: jest.fn(), get: () => 0 });
const sent = (universe) => universe.update.mock.calls.map(([channels]) => channels[1]);
const open = () => new DMX().addUniverse('a', recordingDriver());

test.each([false, true])('ticks at once, then twice an interval (legacy timers: %s)', (legacyFakeTimers) => {
  jest.useRealTimers();
  jest.useFakeTimers({ legacyFakeTimers });
  const [universe, onFinish] = [mock(20_000), jest.fn()];
  new Animation().add({ 1: 90 }, 30_000).run(universe, onFinish);
  expect(universe.update.mock.calls).toEqual([[{ 1: 0 }, { origin: 'animation' }]]);
  jest.advanceTimersByTime(30_000);
  expect(sent(universe)).toEqual([0, 30, 60, 90]);
  expect([onFinish.mock.calls.length, jest.getTimerCount()]).toEqual([1, 0]);
});

test('onFinish comes once, after the last pass, and may run the animation again', () => {
  const universe = mock(20);
  const animation = new Animation().add({ 1: 100 }, 20);
  animation.runLoop(universe, () => animation.runLoop(universe, undefined, 1), 2);
  jest.runAllTimers();
  expect(sent(universe)).toEqual([0, 50, 100, 0, 50, 100, 0, 50, 100]);
});

test('stop holds the levels, even from a listener, and onFinish is not called', () => {
  const [universe, onFinish] = [mock(20), jest.fn()];
  const animation = new Animation().add({ 1: 100 }, 10).add({ 1: 0 }, 10);
  universe.update.mockImplementation((channels) => channels[1] === 100 && animation.stop());
  animation.runLoop(universe, onFinish);
  jest.runAllTimers();
  expect([sent(universe), onFinish.mock.calls]).toEqual([[0, 100], []]);
});

test('an endless loop of no length plays once', () => {
  const universe = mock();
  new Animation().add({ 1: 5 }).runLoop(universe);
  expect([sent(universe), jest.getTimerCount()]).toEqual([[5], 0]);
});

test('overshoot stays within 0 to 255', () => {
  const universe = mock();
  new Animation().add({ 1: 255 }, 100, { easing: 'inOutBack' }).run(universe);
  jest.runAllTimers();
  expect([Math.min(...sent(universe)), Math.max(...sent(universe))]).toEqual([0, 255]);
});

test('a filter is applied once, not again to the start of the next step', () => {
  const universe = open();
  new Animation({ filter: (channels) => (channels[1] /= 2) }).add({ 1: 200 }).add({ 1: 0 }, 100).run(universe);
  jest.advanceTimersByTime(50);
  expect(universe.get(1)).toBe(50);
});

test('a flash between two ticks reaches the device', async () => {
  const levels = [];
  const universe = new DMX().addUniverse('a', { maxFps: 40, write: (all) => void levels.push(all.get(1)[0]) });
  new Animation().delay(50).add({ 1: 255 }).delay(2).add({ 1: 0 }).run(universe);
  await jest.advanceTimersByTimeAsync(200);
  expect(levels).toEqual([0, 255, 0]);
});

test('odd input does not throw', () => {
  const universe = open();
  new Animation({ loop: 1.5 })
    .add({ 0: 1, 1: '128', 2: 300, 3: NaN, 4: 12.9, 600: 1, red: 1 }, '20', { from: { 4: 0.5 } })
    .add(undefined, -5, { easing: 'unused' })
    .delay(undefined)
    .run(universe, null);
  new Animation().add({ 5: 9 }).delay(Infinity).add({ 5: 0 }).runLoop(universe);
  jest.advanceTimersByTime(50);
  expect([1, 2, 3, 4, 5, 600].map((channel) => universe.get(channel))).toEqual([128, 255, 0, 12, 9, undefined]);
});

test('one animation runs on two universes, restarts on each alone, and stops on both', () => {
  const [left, right, onFinish] = [mock(20), mock(20), jest.fn()];
  const animation = new Animation().add({ 1: 90 }, 30);
  for (const universe of [left, right]) animation.run(universe, onFinish);
  jest.advanceTimersByTime(10);
  animation.run(right, onFinish);
  jest.runAllTimers();
  expect([sent(left), sent(right)]).toEqual([
    [0, 30, 60, 90],
    [0, 30, 0, 30, 60, 90],
  ]);
  for (const universe of [left, right]) animation.runLoop(universe, onFinish);
  animation.stop();
  expect([onFinish.mock.calls.length, jest.getTimerCount()]).toEqual([2, 0]);
});

test('reset plays the present pass again, keeps the passes that are left, and starts nothing', () => {
  const [universe, onFinish] = [mock(20), jest.fn()];
  const animation = new Animation().add({ 1: 90 }, 30);
  animation.reset();
  animation.runLoop(universe, onFinish, 2);
  jest.advanceTimersByTime(40);
  animation.reset();
  jest.runAllTimers();
  animation.reset();
  expect(sent(universe)).toEqual([0, 30, 60, 90, 0, 30, 0, 30, 60, 90]);
  expect([onFinish.mock.calls.length, jest.getTimerCount()]).toEqual([1, 0]);
});

test.each([
  ['an earlier time skips ahead', -20, [0, 0, 75, 100]],
  ['a later time waits', 20, [0, 0, 0, 0, 25, 50, 75, 100]],
  ['a time long ago finishes', -1e12, [0, 0, 100]],
])('reset to %s', (_, shift, levels) => {
  const universe = mock(20);
  const animation = new Animation().add({ 1: 100 }, 40);
  animation.run(universe);
  animation.reset(Date.now() + shift);
  jest.runAllTimers();
  expect(sent(universe)).toEqual(levels);
});

test('an endless loop that is reset to a time long ago carries on at its pace', () => {
  const universe = mock(20);
  const animation = new Animation().add({ 1: 100 }, 40).runLoop(universe);
  animation.reset(Date.now() - 1e12);
  jest.advanceTimersByTime(30);
  animation.stop();
  expect(sent(universe).slice(-2)).toEqual([50, 75]);
});
