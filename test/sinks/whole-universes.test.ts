import { expect, test } from '@jest/globals';
import { from, interval, map, take } from 'rxjs';
import { createFrame, hold, mapLevels, repeat, sequence, set, writeTo } from '../../src/index.js';
import { recipeOf } from '../../src/core/levels/frame.js';
import { Stage } from '../../src/sinks/stage.js';
import { ReceivedFrames } from '../../src/sources/received-frames.js';
import { marbles } from '../../src/testing/index.js';
import { bytesAfter } from '../support/wire.js';

/** The first and last channel of universe 1, in each write. */
function writesOf(frames$) {
  const writes: string[] = [];
  const write = (universes) => void writes.push(`${universes.get(1)[0]} ${universes.get(1)[511]}`);
  marbles(() => void frames$.pipe(writeTo({ maxFps: 100, write })).subscribe());
  return writes;
}

test('flashes of many whole universes are all seen, lap after lap', () => {
  const all = (level: number) =>
    set(Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`${i + 1}/1-512`, level])));
  const flashes = repeat(3, sequence(all(255), hold(2), set({ 1: 7 }), hold(2), all(0), hold(96)));
  const clock$ = interval(25).pipe(
    map((tick) => tick * 25),
    take(20),
  );
  expect(writesOf(clock$.pipe(flashes))).toEqual(Array(3).fill(['255 255', '7 255', '0 0']).flat());
});

test('an end state of one channel shares a write with one of its whole universe that agrees', () => {
  const ends = [{ '1-512': 9 }, { 1: 9 }, { 512: 3 }].map((levels) => createFrame(levels, { isEndState: true }));
  expect(writesOf(from(ends))).toEqual(['9 9', '9 3']);
});

function input() {
  const [frames, stage] = [new ReceivedFrames(), new Stage(() => {})];
  const show = (frame) => {
    stage.add(recipeOf(frame));
    return Object.fromEntries(stage.takeTouched().map(({ number, bytes }) => [number, [...bytes.subarray(0, 2)]]));
  };
  const receive = (universe: number, slots?: number[]) => {
    frames.set(universe, slots && Uint8Array.from(slots));
    return frames.take(0)!;
  };
  return { show, receive };
}

test('a packet of an input paints only its own universe, with zeros past its end', () => {
  const { show, receive } = input();
  expect(show(receive(1, [1, 2]))).toEqual({ 1: [1, 2] });
  expect(show(receive(2, [3, 4]))).toEqual({ 2: [3, 4] });
  expect(show(receive(1, [5]))).toEqual({ 1: [5, 0] });
  expect(show(receive(2))).toEqual({ 2: [0, 0] });
});

test("an input's next frame takes back a universe that another stream has changed", () => {
  const { show, receive } = input();
  show(receive(1, [1, 2]));
  expect(show({ 1: 99 })).toEqual({ 1: [99, 2] });
  expect(show(receive(2, [3, 4]))).toEqual({ 1: [1, 2], 2: [3, 4] });
});

test("an operator's change to the frame of an input reaches the wire", () => {
  const changed = mapLevels((levels) => ({ ...levels, 2: 50 }));
  expect(bytesAfter(input().receive(1, [1, 2]), changed).slice(0, 2)).toEqual([1, 50]);
});
