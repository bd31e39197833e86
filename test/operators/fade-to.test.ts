import { expect, test } from '@jest/globals';
import { clock, fadeTo, type Frame, type Levels } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { trace } from '../support/play.js';

function fade(diagram: string, targets: Record<string, Levels>, duration: number) {
  const frames: Frame[] = [];
  marbles(({ cold }) =>
    cold(diagram, targets)
      .pipe(fadeTo(clock(), duration))
      .subscribe((frame) => frames.push(frame)),
  );
  return frames;
}

test('a new target is approached from where the channel is, with no jump', () => {
  const frames = fade('a 39ms b|', { a: { 1: 100 }, b: { 1: 0 } }, 100);
  expect(trace(frames)).toBe('0:0 25:25 50:50 75:37.5 100:25 125:12.5 [150:0]');
});

test('other channels, and one that is given the same target again, carry on undisturbed', () => {
  const frames = fade('a 39ms b|', { a: { '1-2': 100 }, b: { 1: 100, 3: 40 } }, 100);
  for (const channel of [1, 2])
    expect(trace(frames, channel)).toBe('0:0 25:25 50:50 75:75 [100:100] 125:100 [150:100]');
  expect(trace(frames, 3)).toBe('0:- 25:- 50:0 75:10 [100:20] 125:30 [150:40]');
});

test('it is silent while nothing moves, and with no duration it jumps', () => {
  expect(trace(fade('a 209ms b|', { a: { 1: 9 }, b: { 1: 300 } }, 0))).toBe('[0:9] [225:255]');
});

test('a 16-bit value fades whole', () => {
  expect(trace(fade('a|', { a: { '1+2': 1000 } }, 50), '1+2')).toBe('0:0 25:500 [50:1000]');
});

test('a bad address ends the stream with an error that names it', () => {
  marbles(({ cold, expectObservable }) => {
    const error = new RangeError("Channel 513 in '513' is out of range: use 1-512.");
    expectObservable(cold('-a', { a: { 513: 1 } }).pipe(fadeTo(clock(), 10))).toBe('-#', undefined, error);
  });
});
