import { expect, test } from '@jest/globals';
import { describeStrays } from '../../../src/cli/describe-strays.js';
import { DEFAULT_BPM_RANGE } from '../../../src/sources/audio/beats/bpm-range.js';
import { findGrid, type Grid } from '../../../src/sources/audio/beats/grid/find-grid.js';
import { beatTimes, drumKit, noise, rock, sound, strike } from '../../support/sound.js';

const { abs, exp, floor, max, min, sin, PI } = Math;
const RATE = 11_025;
const gridOf = (song, range = {}) => findGrid(song, { ...DEFAULT_BPM_RANGE, ...range }) as Grid;
const drums = (bpm, seconds: number, options = {}) =>
  rock(beatTimes(bpm, 1300, seconds * 1000), seconds, { sampleRate: RATE, ...options });

const { kick, snare, hat } = drumKit(3);

/** Notes in semitones above A2, which swell over `attack` seconds. */
function notes(pitches: number[], decay: number, attack = 0.003) {
  const turns = pitches.map((pitch) => 2 * PI * 110 * 2 ** (pitch / 12));
  return (age: number) => {
    const swell = min(1, age / attack, (0.35 - age) / 0.05);
    return turns.reduce((sum, turn) => sum + sin(turn * age), 0) * (swell / pitches.length) * exp(-age * decay);
  };
}
const chord = (root: number) => [root + 12, root + 16, root + 19];

/** Sixteen seconds from 1,300 ms. `bar` gives what is played in each bar, at which beat, on a root that changes. */
function band(bpm: number, beats: number, bar: (root: number) => [number, (age: number) => number][]) {
  const song = sound(RATE, 17.3, () => 0);
  beatTimes(bpm / beats, 1300, 17_300).forEach((time, index) => {
    for (const [beat, play] of bar([0, 5, 7, 3][index % 4])) strike(song, time + (beat * 60_000) / bpm, play, 0.25);
  });
  return song;
}
const on = (beats: number[], play) => beats.map((beat): [number, typeof play] => [beat, play]);
const ALL = [0, 1, 2, 3];
const OFF = [0.5, 1.5, 2.5, 3.5];

test.each<[string, number, number, Parameters<typeof band>[2]]>([
  [
    'house, with bass and hi-hat off the beat',
    126,
    4,
    (root) => [
      ...on(ALL, kick),
      ...on([1, 3], snare),
      ...on(OFF, (age) => 3 * hat(age)),
      ...on(OFF, notes([root - 12, root], 9)),
    ],
  ],
  [
    'ska, with chords off the beat',
    140,
    4,
    (root) => [
      ...on([0, 2], kick),
      ...on([1, 3], snare),
      ...on(ALL, notes([root - 12, root], 4)),
      ...on(OFF, notes(chord(root), 20)),
    ],
  ],
  [
    'swing',
    132,
    4,
    (root) => [...on([...ALL, 5 / 3, 11 / 3], hat), ...ALL.flatMap((beat) => on([beat], notes([root + 2 * beat], 5)))],
  ],
  [
    'a waltz with no drums',
    150,
    3,
    (root) => [...on([0], notes([root - 12, root], 3)), ...on([1, 2], notes(chord(root), 8))],
  ],
  ['soft chords', 96, 4, (root) => on(ALL, notes(chord(root), 1, 0.08))],
])('the grid of %s is found', (_, bpm, beats, bar) => {
  const grid = gridOf(band(bpm, beats, bar));
  expect(grid.bpm).toBe(bpm);
  expect(abs(grid.firstBeat - 1300)).toBeLessThan(25);
});

test.each([8000, 44_100, 96_000])('the first beat is the same at %i Hz, and with a quiet song', (sampleRate) => {
  const song = drums(104, 8, { sampleRate });
  const grid = gridOf({ ...song, samples: song.samples.map((sample) => sample / 30) });
  expect(grid.bpm).toBe(104);
  expect(abs(grid.firstBeat - 1300)).toBeLessThan(6);
});

test('a tempo has the decimals that the length of its song needs', () => {
  expect([10, 50].map((seconds) => gridOf(drums(120.08, seconds)).bpm)).toEqual([120, 120.1]);
});

test('a song that starts at once has its first beat at 0, and one with a pickup has it after that', () => {
  expect(gridOf(rock(beatTimes(120, 0, 8000), 8)).firstBeat).toBeLessThan(6);
  const song = drums(120, 10);
  strike(song, 1050, snare);
  expect(abs(gridOf(song).firstBeat - 1300)).toBeLessThan(6);
});

test('hiss in front is not the music, but a quiet intro is', () => {
  expect(abs(gridOf(drums(120, 10, { hiss: 0.005 })).firstBeat - 1300)).toBeLessThan(6);
  const song = rock(beatTimes(120, 3300, 12_000), 12, { hiss: 0 });
  strike(song, 1300, notes(chord(0), 5), 0.02);
  expect(abs(gridOf(song).firstBeat - 1300)).toBeLessThan(6);
});

test.each([
  [87, { minBpm: 150 }, 174],
  [140, { maxBpm: 100 }, 70],
  [50, { minBpm: 40, maxBpm: 50 }, 50],
])('drums at %i bpm, with %j, are counted at %i', (bpm, range, counted) => {
  expect(gridOf(drums(bpm, 14), range).bpm).toBe(counted);
});

test('silence, a jingle, noise, a held note and random hits have no grid', () => {
  const random = noise(5);
  const scattered = sound(RATE, 20, () => 0);
  for (let hit = 0; hit < 60; hit++) strike(scattered, 10_000 * (1 + random()), snare);
  const songs = [
    sound(RATE, 0, random),
    sound(RATE, 5, () => 0.3),
    drums(120, 3),
    sound(RATE, 5, random),
    sound(RATE, 8, (time) => sin(2 * PI * 55 * time)),
    scattered,
  ];
  expect(songs.map((song) => gridOf(song))).toEqual(['silent', 'silent', 'too short', 'no beat', 'no beat', 'no beat']);
});

test('the strays are those of the music', () => {
  const truth = beatTimes(120, 1300, 30_000).map((time) => time + (floor(time / 6000) === 2 ? 30 : 0));
  const { firstBeat, strays } = gridOf(rock(truth, 30, { sampleRate: RATE }));
  const errors = [10, 27, 45].map((beat) => strays[beat].late! - (truth[beat] - firstBeat - 500 * beat));
  expect(max(...errors.map(abs))).toBeLessThan(8);
  expect(describeStrays(strays)).toEqual([
    expect.stringMatching(/by \d ms at the median, and by [23]\d ms at worst, near 0:1\d/),
  ]);
});

test('a tempo that drifts is called unsteady, and a second tempo is pointed out', () => {
  const said = (bpm: (time: number) => number) => describeStrays(gridOf(drums(bpm, 40)).strays).join(' ');
  expect(said((time) => 118 + time / 8000)).toContain('no steady beat throughout');
  expect(said((time) => (time < 20_000 ? 120 : 100))).toMatch(/not heard from/);
  expect(said((time) => (time < 25_000 ? 120 : 141))).toMatch(/not heard from 0:2\d to 0:[34]\d/);
});
