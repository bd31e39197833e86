import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { from, map, merge, Subject, timer, type Observable } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { createFrame, hold, recordTo, render, sequence, set, tween } from 'rx-dmx';
import type { Frame, Levels, RecordOptions } from 'rx-dmx';
import { flash } from '../../support/play.js';
import { play } from '../../support/recordings.js';
import { scratchFiles } from '../../support/scratch.js';

const scratch = scratchFiles();

function record(frames: Iterable<Frame>, options?: RecordOptions) {
  const path = `${scratch()}.fseq`;
  let failure: unknown;
  from(frames)
    .pipe(recordTo(path, options))
    .subscribe({ error: (error) => (failure = error) });
  if (failure) throw failure;
  return path;
}
const bodyOf = (path: string) => [...readFileSync(path).subarray(32)];
const oneChannel = (frames: Iterable<Frame>) => bodyOf(record(frames, { channelsPerUniverse: 1 }));
const at = (levels: Record<number, number>) =>
  Object.entries(levels).map(([time, level]) => createFrame({ 1: level }, { time: Number(time) }));

test('writes plain version 2.0, in whole universes, with virtual dimmers multiplied in', () => {
  const frames = [createFrame({ 1: 255, 'dim:1': 51 }), createFrame({ '2/2': 7 }, { time: 50 })];
  const file = readFileSync(record(frames, { step: 50, channelsPerUniverse: 2, universe: 2 }));
  expect(file.toString('hex')).toBe(
    '50534551 2000 0002 2000 06000000 02000000 32 00 00000000 0000000000000000 000033000000 000033000007'.replaceAll(
      ' ',
      '',
    ),
  );
});

test('what is written reads back equal, however late a universe first appears', () => {
  const levels = fc.dictionary(
    fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 3 })).map(([u, c]) => `${u}/${c}`),
    fc.nat(255),
    { minKeys: 1, maxKeys: 3 },
  );
  fc.assert(
    fc.property(
      fc.array(levels, { minLength: 1 }),
      fc.integer({ min: 1, max: 255 }),
      fc.constantFrom(3, 510, 512),
      (rows, step, channelsPerUniverse) => {
        const times = rows.map((_, i) => i * step);
        const path = record(
          rows.map((row, i) => createFrame(row, { time: times[i] })),
          { step, channelsPerUniverse },
        );
        const addresses = Object.keys(Object.assign({}, ...rows));
        times.forEach((time, i) => {
          const [frame, shown] = [
            play(path, [time], { start: 0, channelsPerUniverse }).at(-1)!,
            Object.assign({}, ...rows.slice(0, i + 1)),
          ];
          expect(addresses.map((address) => frame.get(address))).toEqual(
            addresses.map((address) => shown[address] ?? 0),
          );
        });
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});

test('a long recording keeps every frame when it widens, and ends no wider than it needs', () => {
  const frames = Array.from({ length: 3000 }, (_, i) => createFrame({ '2/511+512': i }, { time: i * 25 }));
  const file = readFileSync(record([...frames, createFrame({ '3/1': 9 }, { time: 75_000 })]));
  expect([file.length, file.at(-512)]).toEqual([32 + 3001 * 1536, 9]);
  expect(frames.filter((_, i) => file.readUInt16BE(32 + i * 1536 + 1022) !== i)).toEqual([]);
});

test('a rendered show keeps its lead-in, its length and its last level', () => {
  expect(oneChannel(render(sequence(hold(50), tween({ 1: 100 }, 50), hold(50))))).toEqual([0, 0, 0, 50, 100, 100]);
  expect(oneChannel(render(tween({ 1: 60 }, 60)))).toEqual([0, 25, 50, 60]);
  expect(oneChannel(render(set({ 1: 5 })))).toEqual([5]);
});

test.each([0.25, 1, 10])('a flash of %d ms gets one frame, wherever it falls', (length) => {
  for (let start = 26; start <= 50 - length; start++)
    expect(oneChannel(render(sequence(hold(start), flash(1, length), hold(100 - start - length))))).toEqual([
      0, 0, 255, 0,
    ]);
});

test('a dip, a double flash and a flash at the very end are kept', () => {
  expect(oneChannel(at({ 0: 200, 10: 0, 12: 200, 75: 200 }))).toEqual([200, 0, 200]);
  expect(oneChannel(at({ 0: 0, 10: 255, 12: 0, 35: 255, 37: 0 }))).toEqual([0, 255, 0, 255, 0]);
});

test('a strobe that is faster than the frames stays a strobe, and ends within two of them', () => {
  const strobe = Array.from({ length: 201 }, (_, i) => createFrame({ 1: (i % 2) * 255 }, { time: i * 5 }));
  const levels = oneChannel(strobe);
  expect(levels).toEqual(levels.map((_, i) => (i % 2) * 255));
  expect([41, 43]).toContain(levels.length);
});

test('the fine byte of a 16-bit fade does not count as a flash', () => {
  const body = bodyOf(record(render(tween({ '1+2': 4000 }, 100), { fps: 1000 }), { channelsPerUniverse: 2 }));
  expect(body).toEqual([0, 1000, 2000, 3000, 4000].flatMap((value) => [value >> 8, value & 255]));
});

test('of two streams on one channel the later wins, with no flicker', () => {
  const both = (clock$: Observable<number>) =>
    merge(...[200, 50].map((level) => clock$.pipe(map((time) => createFrame({ 1: level }, { time })))));
  expect(oneChannel(render(both, { duration: 100 }))).toEqual([50, 50, 50, 50]);
});

test('live levels are timed by arrival: a late tick keeps its frame, and a flash is kept', () => {
  const path = `${scratch()}.FSEQ`;
  const arrivals = [
    [0, 1],
    [26, 2],
    [52, 3],
    [60, 255],
    [62, 3],
    [100, 3],
    [125, 3],
  ];
  new TestScheduler(() => {}).run(() => {
    merge(...arrivals.map(([time, level]) => timer(time).pipe(map(() => ({ 1: level })))))
      .pipe(recordTo(path, { channelsPerUniverse: 1 }))
      .subscribe();
  });
  expect(bodyOf(path)).toEqual([1, 2, 3, 255, 3]);
});

test('a recording that is never closed plays up to its last step', () => {
  const [path, frames$] = [`${scratch()}.fseq`, new Subject<Frame | Levels>()];
  const subscription = frames$.pipe(recordTo(path)).subscribe();
  at({ 0: 1, 25: 2, 50: 3 }).forEach((frame) => frames$.next(frame));
  expect(play(path, [0, 25, 50]).map((frame) => frame.get(1))).toEqual([1, 2, 2]);
  subscription.unsubscribe();
});

test('what the format cannot hold is refused', () => {
  expect(() => record([createFrame({ '2/511': 1 })], { channelsPerUniverse: 510 })).toThrow('Channel 2/511 is lit');
  expect(() => record([createFrame({ '20000/1': 1 })])).toThrow('at most 16384');
  expect(() => record(at({ 0: 1, 1e9: 2 }))).toThrow('at most a day');
  expect(() => record([], { step: 1000 / 30 })).toThrow('a whole number from 1 to 255');
  expect(() => play(record([]), [0])).toThrow('nothing to play');
});
