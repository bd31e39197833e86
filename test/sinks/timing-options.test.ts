import { describe, expect, test } from '@jest/globals';
import { clock, hold, sequence, set, tween, writeTo, type Animation, type Pacing } from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { flash } from '../support/play.js';

function histories(show: Animation, ...pacings: Pacing[]) {
  const drivers = pacings.map((pacing) => recordingDriver(pacing));
  marbles(() => clock().pipe(show, writeTo(drivers)).subscribe());
  return drivers.map((driver) => driver.history(1));
}
const still = (duration: number) => sequence(set({ 1: 9 }), hold(duration));
const times = ([history]: number[][][]) => history.map(([time]) => time);

test('a 120 ms latency shifts one output, flashes and last look included, and no other', () => {
  const show = sequence(tween({ 1: 100 }, 90), flash(), tween({ 1: 7 }, 60));
  const [alone] = histories(show, { maxFps: 44 });
  const [prompt, delayed] = histories(show, { maxFps: 44 }, { maxFps: 44, latency: 120 });
  expect(prompt).toEqual(alone);
  expect(delayed).toEqual(alone.map(([time, level]) => [expect.closeTo(time + 120), level]));
});

test('a change is repeated, and then only kept alive', () => {
  expect(times(histories(still(2000), { repeats: 3, keepAlive: 800, maxFps: 44 }))).toEqual([
    0, 60, 120, 180, 980, 1780,
  ]);
});

test('repeats do not hold up a running fade', () => {
  expect(times(histories(tween({ 1: 100 }, 100), { repeats: 3, maxFps: 44 }))).toEqual([0, 25, 50, 75, 100]);
});

describe('after a step ends between two ticks', () => {
  const show = sequence(tween({ 1: 100 }, 40), tween({ 1: 0 }, 200));
  const firstWrites = (pacing: Pacing) =>
    histories(show, pacing)[0]
      .slice(2, 6)
      .map(([time, level]) => [Math.round(time), level]);

  test('a driver with no grace is written to as it comes free, with levels that have waited', () => {
    expect(firstWrites({ maxFps: 44 })).toEqual([
      [50, 100],
      [73, 95],
      [95, 83],
      [118, 70],
    ]);
  });

  test('a driver with grace waits for the next frame, and is back in step at once', () => {
    expect(firstWrites({ maxFps: 44, grace: 5 })).toEqual([
      [50, 100],
      [75, 83],
      [100, 70],
      [125, 58],
    ]);
  });
});

test('grace delays no end state', () => {
  const show = sequence(tween({ 1: 100 }, 40), set({ 1: 100 }), hold(1), set({ 1: 0 }), hold(100));
  expect(histories(show, { maxFps: 44, grace: 5 })).toEqual(histories(show, { maxFps: 44 }));
});

test('when the expected frame does not come, the waiting one goes out at the end of the grace', () => {
  const driver = recordingDriver({ maxFps: 50, grace: 6 });
  marbles(({ frames }) =>
    frames('a 24ms (Bc) 100ms |', { a: { 1: 1 }, B: { 1: 2 }, c: { 1: 3 } })
      .pipe(writeTo(driver))
      .subscribe(),
  );
  expect(driver.history(1)).toEqual([
    [0, 1],
    [25, 2],
    [51, 3],
  ]);
});

test('keepAlive 0 refreshes a still look at the full rate, or at that of a DMX line', () => {
  expect(times(histories(still(75), { keepAlive: 0, maxFps: 50 }))).toEqual([0, 20, 40, 60, 80]);
  expect(histories(still(990), { keepAlive: 0 })[0].length).toBeGreaterThanOrEqual(44);
  expect(histories(still(990), { keepAlive: 0 })[0].length).toBeLessThanOrEqual(45);
});

test.each([
  [{ latency: -1 }, 'delay the others'],
  [{ latency: 10_001 }, '10001'],
  [{ repeats: 1.5 }, '1.5'],
  [{ grace: 101 }, '0 to 100 ms'],
])('%j is refused', (pacing, message) => {
  expect(() => writeTo(recordingDriver(pacing))).toThrow(message);
});
