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
