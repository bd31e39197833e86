import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { map, merge, of, Subject, type Observable } from 'rxjs';
import { defineFixture, frameAt, group, hold, patch, sequence, set, strobe, timeline, tween, writeTo } from 'rx-dmx';
import type { Frame } from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { BatchFrames } from '../../src/studio/batch-frames.js';
import { Performer } from '../../src/studio/thread/performer.js';
import { readShow } from '../../src/studio/thread/show-file.js';

const par = defineFixture({ name: 'Par', channels: ['red', 'redFine', 'green', 'blue'] });
const spot = defineFixture({ name: 'Spot', channels: ['pan', 'panFine', 'tilt', 'intensity'] });
const rig = patch({ pars: group(par.at(1), par.at('2/1')), head: spot.at(11) });
const song = timeline(
  [
    { play: rig.pars.look({ color: '#c08040' }) },
    { play: tween(rig.pars.look({ intensity: 0.3 }), 700) },
    { at: 500, play: tween(rig.head.look({ pan: 100, intensity: 1 }), 900), release: 300 },
    { at: 2000, play: strobe(rig.pars.look({ intensity: 1 }), 110, { flash: 3 }), duration: 600, release: 0 },
    { at: 2800, play: { '3/7': 99 }, duration: 200 },
  ],
  { rig },
);

/** What a device gets, with a step every 25 ms. */
function written<T>(steps: readonly T[], connect: (steps$: Subject<T>) => Observable<Frame>) {
  const device = recordingDriver();
  marbles(({ scheduler }) => {
    const steps$ = new Subject<T>();
    connect(steps$).pipe(writeTo(device)).subscribe();
    steps.forEach((step, i) => scheduler.schedule(() => steps$.next(step), i * 25));
    scheduler.schedule(() => steps$.complete(), steps.length * 25);
  });
  return device;
}

/** The same, by way of the messages between the threads. */
function across(show: unknown, moves: readonly { position: number; isJump?: boolean }[]) {
  const onError = (thrown: unknown) => expect(thrown).toBeUndefined();
  const performer = new Performer(readShow({ default: show as never }, 'show.ts'), {
    onBatch() {},
    onControl() {},
    onError,
  });
  const batches = moves.map((move, i) => structuredClone(performer.move([{ millis: i * 25, ...move }])));
  return written(batches, (batches$) => {
    const [frames$, frames] = [new Subject<Frame>(), new BatchFrames()];
    batches$.subscribe({
      next: (batch) => frames.take(batch, 1).forEach((frame) => frames$.next(frame)),
      complete: () => frames$.complete(),
    });
    return frames$;
  });
}

const ticks = (count: number) => Array.from({ length: count }, (_, i) => i * 25);
const from0 = (count: number) => ticks(count).map((position) => ({ position, isJump: position === 0 }));
const changes = (device: ReturnType<typeof recordingDriver>, address: string | number) =>
  device
    .history(address)
    .map(([, level]) => level)
    .filter((level, i, all) => level !== (all[i - 1] ?? 0));
const CHANNELS = [1, 2, 3, 4, 11, 12, 13, 14, '2/1', '2/2', '2/3', '3/7'];

test('virtual dimmers, pairs, rest and flashes come out as they do in one thread', () => {
  const [near, far] = [written(ticks(125), (clock$) => clock$.pipe(song)), across(song, from0(125))];
  for (const channel of CHANNELS) expect(changes(far, channel)).toEqual(changes(near, channel));
  expect(changes(far, 1).filter((level) => level === 0xc0).length).toBeGreaterThanOrEqual(6);
});

test('end states of merged streams keep their order in time', () => {
  const late = sequence(hold(20), set({ 1: 200 }));
  const early = sequence(hold(10), set({ 1: 100 }));
  const device = across((clock$: Observable<number>) => merge(clock$.pipe(late), clock$.pipe(early)), from0(3));
  expect(changes(device, 1)).toEqual([100, 200]);
});

test('after any seeks, the wire has the look of that position and no other', () => {
  const position = fc.integer({ min: 0, max: 3000 });
  fc.assert(
    fc.property(fc.array(position, { minLength: 1, maxLength: 5 }), (positions) => {
      const far = across(
        song,
        positions.map((each) => ({ position: each, isJump: true })),
      );
      const near = written([0], () => of(frameAt(song, positions.at(-1)!)));
      for (const channel of CHANNELS)
        expect(changes(far, channel).at(-1) ?? 0).toBe(changes(near, channel).at(-1) ?? 0);
    }),
    { seed: 14, numRuns: 60 },
  );
});

test('a seek shows no flash that it jumped over, but shows one that starts there', () => {
  const flashes = strobe({ 1: 255 }, 100, { flash: 3 });
  expect(changes(across(flashes, [{ position: 450, isJump: true }, { position: 475 }]), 1)).toEqual([]);
  expect(changes(across(flashes, [{ position: 400, isJump: true }, { position: 425 }]), 1)).toEqual([255, 0]);
});

test('a function of the clock counts from 0 wherever it is joined, and leaves nothing behind after a seek back', () => {
  const show = (clock$: Observable<number>) =>
    merge(clock$.pipe(tween({ 1: 200 }, 2000)), clock$.pipe(map((time: number) => (time > 1000 ? { '2/5': 9 } : {}))));
  const device = across(
    show,
    [1500, 500].map((position) => ({ position, isJump: true })),
  );
  expect([changes(device, 1), changes(device, '2/5')]).toEqual([
    [150, 50],
    [9, 0],
  ]);
});
