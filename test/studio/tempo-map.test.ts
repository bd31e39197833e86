import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { defineDesk, effect, hold, patch, sequence, set, timeline } from 'rx-dmx';
import { positionOf } from '../../src/studio/start.js';
import { barAt, beatAt, placeAt, timeOfBar, timeOfBeat } from '../../src/studio/tempo-map.js';
import { describe } from '../../src/studio/thread/describe.js';
import { readTempo } from '../../src/studio/thread/read-tempo.js';
import { readShow } from '../../src/studio/thread/show-file.js';
import { headType, parType, warningsOf } from '../support/live.js';
import { night } from './fake-saves.js';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

const bpm = [
  { bar: 1, bpm: 120 },
  { bar: 3, bpm: 60, beats: 3 },
  { bar: 5, bpm: 240 },
];

test('bars, beats and times follow each change, and a bar has four beats unless its own item says otherwise', () => {
  const map = readTempo(bpm, 1300);
  expect([1, 2, 3, 4, 5, 6].map((bar) => timeOfBar(map, bar))).toEqual([1300, 3300, 5300, 8300, 11_300, 12_300]);
  expect([800, 5300, 11_550].map((time) => beatAt(map, time))).toEqual([-1, 8, 15]);
  const places = [800, 7300, 8299, 8300, 12_050].map((time) => Object.values(placeAt(map, time)).join('.'));
  expect(places).toEqual(['0.4', '3.3', '3.3', '4.1', '5.4']);
});

test('a time comes back from its beat and from its bar', () => {
  const map = readTempo(bpm, 1300);
  const isSame = (time: number) =>
    [timeOfBeat(map, beatAt(map, time)), timeOfBar(map, barAt(map, time))].every(
      (back) => Math.abs(back - time) < 1e-6,
    );
  fc.assert(fc.property(fc.integer({ min: -2000, max: 20_000 }), isSame), { seed: 1 });
});

test.each([
  [[], /length of the export bpm/],
  [[{ bar: 2, bpm: 120 }], /Item 1 .* The bar is 2: use 1/],
  [[bpm[0], { bar: 1, bpm: 90 }], /Item 2 .* above 1/],
  [[{ bar: 1, bpm: 0 }], /Item 1 .* The bpm is 0/],
  [[{ bar: 1, bpm: 90, beat: 3 }], /no option 'beat'/],
  ['120', /export bpm is '120'/],
])('the tempo %j is refused', (given, message) => expect(() => readTempo(given as never, 0)).toThrow(message));

test('the outline and --from count the same bars as the clock', () => {
  const show = timeline([{ name: 'slow', at: 6, play: { 1: 1 }, fade: 4, duration: 9 }]);
  const loaded = describe(readShow({ default: show, bpm, firstBeat: 1300 }, 'show.ts')) as never;
  expect(loaded).toMatchObject({ outline: { duration: 11_550, entries: [{ start: 4300, fade: 3000, end: 11_550 }] } });
  expect(['bar 4', 'slow'].map((text) => positionOf(text, loaded))).toEqual([8300, 4300]);
});

test('before the first beat the rig is at rest, on each lap and after a seek', async () => {
  const rig = patch({ head: headType.at(1), par: parType.at(11) });
  const show = sequence(set(rig.par.look({ color: 'red' })), hold(1));
  const { session, wait, levels } = await night({ default: show, rig, bpm: 120, firstBeat: 500 }, { loop: true });
  const after = (millis: number) => wait(millis).then(() => levels(3, 11));
  const resting = [128, 0];
  const playing = [0, 255];
  expect(await after(200)).toEqual(resting);
  expect(await after(500)).toEqual(playing);
  expect(await after(500)).toEqual(resting);
  expect(await after(500)).toEqual(playing);
  session.deck.seek(100);
  expect(await after(50)).toEqual(resting);
});

test('cues show until the first beat, and a first beat before the song joins the show under way', async () => {
  const ramp = effect(10_000, (time) => ({ 1: time / 100 }));
  const early = await night({ default: ramp, firstBeat: -5000 });
  expect(early.levels(1)).toEqual([50]);
  const late = await night({ default: ramp, firstBeat: 5000, desk: defineDesk({ cues: [{ levels: { 1: 9 } }] }) });
  await late.goAndWait(100);
  expect(late.levels(1)).toEqual([9]);
});

test('an export firstBeat that is no number is passed over, with a warning', () => {
  const warnings = warningsOf(() =>
    expect(readShow({ default: hold(5), firstBeat: {} }, 'a.ts').positionOf(0)).toBe(0),
  );
  expect(warnings).toEqual([expect.stringContaining('firstBeat')]);
});
