import { expect, test } from '@jest/globals';
import { createFrame, set, tween } from 'rx-dmx';
import { playOn } from '../support/play.js';

test('levels take channels, universes, ranges, arrays and typed arrays', () => {
  const frame = createFrame({ 1: 7, '2/17': 128, '3-4': 5, '3/511': [1, 2], '4/1-2': new Uint8Array([8, 9]) });
  expect(frame.toLevels()).toEqual({ 1: 7, 3: 5, 4: 5, '2/17': 128, '3/511': 1, '3/512': 2, '4/1': 8, '4/2': 9 });
  expect([frame.get(1), frame.get('1/1'), frame.get('2/17'), frame.get(2)]).toEqual([7, 7, 128, undefined]);
});

test('a single channel wins over a range that holds it', () => {
  expect(createFrame({ '1-3': 10, 2: 255 }).toLevels()).toEqual({ 1: 10, 2: 255, 3: 10 });
});

test('a 16-bit pair reads whole or by its bytes, and two bytes read as a pair', () => {
  const frame = createFrame({ '5+6': 0x1234, '2/9+1': 0xabcd, 10: 1, 11: 2 });
  expect([frame.get('5+6'), frame.get(5), frame.get(6)]).toEqual([0x1234, 0x12, 0x34]);
  expect([frame.get('2/9+1'), frame.get('2/9'), frame.get('2/1')]).toEqual([0xabcd, 0xab, 0xcd]);
  expect([frame.get('10+11'), frame.get('20+21')]).toEqual([0x0102, undefined]);
});

test('half a pair that is overwritten leaves the other half its byte', () => {
  expect(createFrame({ '5+6': 0x1234, 6: 1 }).toLevels()).toEqual({ 5: 0x12, 6: 1 });
});

test('a frame is immutable, and keeps its levels while the show moves on', () => {
  const values = [1, 2];
  const frame = createFrame({ 1: values }, { time: 5, isEndState: true });
  values[0] = 9;
  frame.toLevels()[1] = 9;
  expect(() => Object.assign(frame, { time: 6 })).toThrow();
  expect([frame.time, frame.isEndState, frame.get(1)]).toEqual([5, true, 1]);
  expect(playOn([0, 10, 20], tween({ 1: 1 }, 20)).map((each) => each.get(1))).toEqual([0, 0.5, 1]);
});

test('deep equality compares the levels of frames', () => {
  expect(createFrame({ '1-2': 5 })).toEqual(createFrame({ 1: [5, 5] }));
  expect(createFrame({ 1: 5 })).not.toEqual(createFrame({ 1: 6 }));
});

test.each([
  [{ '2/513': 1 }, "Channel 513 in '2/513' is out of range: use 1-512."],
  [{ 0: 1 }, 'Channel 0'],
  [{ '0/1': 1 }, 'Universe 0'],
  [{ '64000/1': 1 }, 'Universe 64000'],
  [{ red: 1 }, "'red' is not an address"],
  [{ '\u001b[2J': 1 }, "'\uFFFD[2J' is not an address"],
  [{ '9-3': 1 }, 'runs backwards'],
  [{ '5+5': 1 }, 'one channel twice'],
  [{ 7: 256 }, "256 at '7'"],
  [{ 7: -1 }, "-1 at '7'"],
  [{ 7: NaN }, "NaN at '7'"],
  [{ 7: '9' }, "'9' at '7'"],
  [{ '5+6': 65536 }, '0-65535'],
  [{ 511: [1, 2, 3] }, 'reach channel 513'],
  [{ '1-3': [1, 2] }, '3 channels but 2 values'],
  [[255], 'an array'],
  [undefined, 'undefined'],
])('%j is refused where the animation is built', (levels, message) => {
  expect(() => set(levels as never)).toThrow(message);
});
