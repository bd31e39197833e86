import { expect, test } from '@jest/globals';
import { clock, hold, tween } from 'rx-dmx';
import { marbles, type MarbleLevels } from 'rx-dmx/testing';

const check = (diagram: string, levels: MarbleLevels) => () =>
  marbles(({ expectFrames }) =>
    expectFrames(clock({ fps: 100 }).pipe(tween({ '1-2': 100 }, 15))).toBe(diagram, levels),
  );

test('expectFrames passes on the right times and levels, however they are spelt', () => {
  expect(check('a 9ms b 9ms (C|)', { a: { 1: [0, 0] }, b: { '1-2': 66.67 }, C: { 1: 100, 2: 100 } })).not.toThrow();
});

test.each([
  ['level', 'a 9ms b 9ms (C|)', 66.6],
  ['time', 'a 8ms b 10ms (C|)', 66.67],
  ['kind of frame', 'a 9ms b 9ms (c|)', 66.67],
])('expectFrames fails on a wrong %s', (_, diagram, level) => {
  expect(check(diagram, { a: { '1-2': 0 }, b: { '1-2': level }, C: { '1-2': 100 }, c: { '1-2': 100 } })).toThrow();
});

test('a failure tells the time and the levels of the first difference', () => {
  expect(check('a 9ms b 9ms (c|)', { a: { '1-2': 0 }, b: { '1-2': 66.67 }, c: { '1-2': 100 } })).toThrow(
    "Received: at 20 ms, { isEndState: true, levels: { '1': 100, '2': 100 } }",
  );
});

test('a letter with no levels is named', () => {
  expect(check('a 9ms b|', { a: { 1: 0 } })).toThrow("The marble 'b' has no levels");
});

test('an endless show fails with the way to end it', () => {
  expect(() => marbles(({ expectFrames }) => expectFrames(clock().pipe(hold(Infinity))).toBe('', {}))).toThrow(
    "'^ 1s !'",
  );
});

const checkOnly = (channels, a) => () =>
  marbles(({ expectFrames, frames }) =>
    expectFrames(frames('a|', { a: { '1-4': 10, '5+6': 258, 'dim:4': 128, '2/1': 7 } }))
      .only(...channels)
      .toBe('a|', { a }),
  );

test.each([
  [[1, '2/1'], { 1: 10, '2/1': 7 }],
  [['2-3', '5+6'], { '2-3': 10, '5+6': 258 }],
  [[{ 2: [0, 0] }], { '2-3': 10 }],
  [[4], { 4: 10, 'dim:4': 128 }],
  [[1, 9], { 1: 10, 2: 99 }],
])('only(%j) compares those channels alone', (channels, levels) => {
  expect(checkOnly(channels, levels)).not.toThrow();
  expect(checkOnly(channels, {})).toThrow('Marble 1 differs');
});

test('only fails on a chosen channel that is wrong or not driven, and refuses a choice of nothing', () => {
  expect(checkOnly([1], { 1: 11 })).toThrow("levels: { '1': 10 }");
  expect(checkOnly([9], { 9: 0 })).toThrow('Marble 1 differs');
  expect(checkOnly([], {})).toThrow('No channel is chosen');
  expect(checkOnly([513], {})).toThrow('Channel 513');
});
