import { expect, test } from '@jest/globals';
import { pipe } from 'rxjs';
import { followMidiClock, followMidiTimecode, parseMidi, playMidi, pulses, readMidiFile } from 'rx-dmx';
import { smf } from '../../support/midi-files.js';
import { playTimed } from '../../support/timed.js';

const [CLOCK, START, CONTINUE, STOP] = [[0xf8], [0xfa], [0xfb], [0xfc]];
const position = (sixteenths: number) => [0xf2, sixteenths, 0];
/** 125 bpm: a beat is 480 ms. */
const run = (from: number, count: number) => Array.from({ length: count }, (_, i) => [from + i * 20, CLOCK]);
const beatsOf = (messages, end: number, fps = 40) =>
  playTimed(messages, pipe(parseMidi(), followMidiClock({ fps }), pulses(1)), end).map(([time, { index }]) => [
    time,
    index,
  ]);
const stopAndRewind = [[100, START], ...run(101, 30), [700, STOP], [700, position(0)], [2000, START], ...run(2001, 10)];

test('a stop and a return to the top give no downbeat, and each start gives one', () => {
  expect(beatsOf(stopAndRewind, 2200)).toEqual([
    [125, 0],
    [600, 1],
    [2025, 0],
  ]);
});

test('a beat that the sequencer is wound to falls when it plays from there, however slow the ticks', () => {
  const messages = [[10, STOP], [10, position(16)], [500, position(20)], [1000, CONTINUE], ...run(1001, 12)];
  expect(beatsOf(messages, 1300, 5)).toEqual([[1200, 5]]);
});

test('a stop on the bar line does not play the beat after it', () => {
  expect(beatsOf([[0, START], ...run(1, 48), [970, STOP]], 1500).map(([, index]) => index)).toEqual([0, 1]);
});

test.each([
  ['start', [START]],
  ['song position', [position(0)]],
  ['stop, song position and continue', [STOP, position(0), CONTINUE]],
])('a loop by %s has one downbeat a lap, though its messages come a little late', (_, rewind) => {
  const laps = Array.from({ length: 12 }, (_, lap) => lap * 968);
  const messages = laps.flatMap((from) => [...rewind.map((bytes) => [from, bytes]), ...run(from + 1, 48)]);
  expect(beatsOf(messages, 12 * 968).map(([, index]) => index)).toEqual(laps.flatMap(() => [0, 1]));
});

test("a file's first note plays at each start, and not on the return to the top", () => {
  const song = readMidiFile(smf([[0, 0x90, 60, 100, 8, 60, 0]]));
  const events = playTimed(stopAndRewind, pipe(parseMidi(), followMidiClock(), playMidi(song, { start: 0 })), 2200);
  expect(events.filter(([, { type }]) => type === 'noteOn').map(([time]) => time)).toEqual([125, 2025]);
});

const label = (frame: number) => [frame % 25, Math.floor(frame / 25), 0, 1 << 5];
const fullFrame = (frame: number) => [0xf0, 0x7f, 0x7f, 1, 1, ...label(frame).reverse(), 0xf7];
const quarters = Array.from({ length: 600 }, (_, quarter) => {
  const [piece, byte] = [quarter % 8, label((quarter >> 3) * 2)[(quarter % 8) >> 1]];
  return [3 + quarter * 10, [0xf1, (piece << 4) | (piece % 2 ? byte >> 4 : byte & 15)]];
});

test('full frames among running timecode do not disturb the clock', () => {
  const fullFrames = Array.from({ length: 16 }, (_, i) => [4 + (i + 1) * 330, fullFrame(((i + 1) * 33) >> 2)]);
  const ticks = playTimed([...quarters, ...fullFrames], pipe(parseMidi(), followMidiTimecode()), 6000);
  expect(ticks.length).toBeGreaterThan(200);
  for (const [time, shown] of ticks.slice(1)) expect(shown).toBeCloseTo(time - 3);
});

test('a full frame at which the timecode stops parks the clock there', () => {
  const ticks = playTimed([...quarters, [5995, fullFrame(149)]], pipe(parseMidi(), followMidiTimecode()), 7000);
  expect(Math.max(...ticks.map(([, shown]) => shown))).toBeLessThan(6010);
  expect(ticks.at(-1)![1]).toBe(149 * 40);
});
