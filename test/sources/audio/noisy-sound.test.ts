import { expect, test } from '@jest/globals';
import { of } from 'rxjs';
import { analyzeAudio } from 'rx-dmx';
import { beatTimes, drumKit, noise, sound, strike } from '../../support/sound.js';

const { abs, max, sin, tanh } = Math;

function analyse(chunk, options = {}) {
  const moments = [];
  of(chunk)
    .pipe(analyzeAudio(options))
    .subscribe((moment) => moments.push(moment));
  return moments;
}
const onsets = (moments) => moments.filter(({ isOnset }) => isOnset).map(({ time }) => time);
const brightest = (moments, after) =>
  max(...moments.filter(({ time }) => time > after).map(({ level, bands }) => max(level, ...bands)));

test('snares are found under a distorted chord and a wash of cymbals', () => {
  const [random, hits] = [noise(1), beatTimes(170, 1000, 8000)];
  let wash = 0;
  const chunk = sound(44_100, 8, (time) => {
    wash += (random() - wash) * 0.3;
    const chord = [82.4, 123.9, 165.3, 207.1].reduce((sum, hz) => sum + ((time * hz) % 1) * 2 - 1, 0);
    return 0.2 * tanh(8 * chord) + 0.25 * wash;
  });
  for (const time of hits) strike(chunk, time, drumKit(time).snare, 0.45);
  const found = onsets(analyse(chunk));
  expect(hits.filter((hit) => !found.some((time) => abs(time - hit) < 25))).toEqual([]);
  expect(found.length).toBeLessThanOrEqual(hits.length + 1);
});

test.each([
  ['white', 44_100, 1],
  ['white', 8000, 1],
  ['dull', 48_000, 0.1],
  ['rumbling', 22_050, 0.005],
])('%s noise at %i Hz has no onsets', (_, sampleRate, brightness) => {
  const random = noise(5);
  let value = 0;
  expect(onsets(analyse(sound(sampleRate, 15, () => (value += (0.3 * random() - value) * brightness))))).toEqual([]);
});

test('the higher the sensitivity, the softer the hits that count', () => {
  const [random, hits] = [noise(1), beatTimes(200, 500, 6500)];
  const chunk = sound(22_050, 6.5, () => 0.02 * random());
  hits.forEach((time, index) => strike(chunk, time, drumKit(time).snare, 0.9 * 0.8 ** index));
  const [low, usual, high] = [0, undefined, 0.8].map((sensitivity) => {
    const found = onsets(analyse(chunk, { sensitivity }));
    return hits.filter((hit) => found.some((time) => abs(time - hit) < 25)).length;
  });
  expect(low).toBeGreaterThan(0);
  expect(usual).toBeGreaterThan(low);
  expect(high).toBeGreaterThan(usual);
});

const random = noise(9);
const hiss = () => 0.003 * random();
const tone = (time) => 0.3 * sin(2700 * time);

test.each([
  ['hiss after a sudden end', (time) => hiss() + (time < 3 ? tone(time) : 0)],
  ['hiss after a slow fade', (time) => hiss() + tone(time) * 10 ** (-time / 5)],
  ['hum', (time) => (time < 3 ? tone(time) : 0.004 * sin(314 * time))],
])('%s does not become light', (_, sampleAt) => {
  expect(brightest(analyse(sound(8000, 35, sampleAt)), 15_000)).toBe(0);
});

test('music that is turned down by 35 dB comes back to full', () => {
  const chunk = sound(8000, 30, (time) => (time < 3 ? tone(time) : 0));
  for (const time of beatTimes(120, 3000, 30_000)) strike(chunk, time, drumKit(1).kick, 0.3 * 10 ** (-35 / 20));
  expect(brightest(analyse(chunk), 28_000)).toBeGreaterThan(0.95);
});

test('sound under the gate is dark and has no onsets', () => {
  const chunk = sound(8000, 3, () => 0);
  for (const time of beatTimes(120, 250, 3000)) strike(chunk, time, drumKit(1).kick, 0.01);
  const seen = [-30, -60].map((gate) => analyse(chunk, { gate }));
  expect(seen.map((moments) => [brightest(moments, 0), onsets(moments).length])).toEqual([
    [0, 0],
    [1, 6],
  ]);
});

test('a lower gate shows sound that the default hides', () => {
  const faint = sound(8000, 1, (time) => tone(time) / 1000);
  expect([{}, { gate: -90 }].map((options) => brightest(analyse(faint, options), 0))).toEqual([0, 1]);
});

test('a bad sensitivity or gate is refused', () => {
  expect(() => analyzeAudio({ sensitivity: 2 })).toThrow('from 0 to 1');
  for (const gate of [0.01, NaN, -Infinity, '-40']) expect(() => analyzeAudio({ gate } as never)).toThrow('decibels');
});
