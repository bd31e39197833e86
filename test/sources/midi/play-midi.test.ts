import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { concat, from, interval, map, NEVER, of, take, throwError } from 'rxjs';
import { beatClock, envelope, playMidi, readMidiFile, trigger, tween } from 'rx-dmx';
import { marbles } from '../../../src/testing/index.js';
import { playOn, trace } from '../../support/play.js';
import { smf } from '../../support/midi-files.js';

// Pedal and note 60 at 0 ms, controller 7 at 500, note 60 ends at 1000, and note 62 sounds from 1500 to the end at 4000.
const song = readMidiFile(
  smf([[0, 0xb0, 64, 127, 0, 0x90, 60, 9, 1, 0xb0, 7, 5, 1, 0x80, 60, 0, 1, 0x90, 62, 9, 5, 0xff, 0, 0]]),
);

function play(clock$, options) {
  const log = [];
  marbles(() =>
    clock$.pipe(playMidi(song, options)).subscribe({
      next: (e) => log.push(`${e.time} ${e.note ? `${e.type} ${e.note}` : `${e.controller}=${e.value}`}`),
      error: () => log.push('error'),
      complete: () => log.push('end'),
    }),
  );
  return log.join(', ');
}
const OPENING = '0 64=127, 0 noteOn 60';

test('each event comes once with its scheduled time, and nothing hangs at the end', () => {
  expect(play(interval(1).pipe(map((n) => 100 + n * 333)))).toBe(
    '100 64=127, 100 noteOn 60, 600 7=5, 1100 noteOff 60, 1600 noteOn 62, 4100 noteOff 62, 4100 64=0, end',
  );
});

test('a file plays in beats from a given start', () => {
  expect(play(of(3, 4.5, 5.5), { start: 4, unit: 'beats' })).toBe(
    '4 64=127, 4 noteOn 60, 5 7=5, 5.5 noteOff 60, 5.5 64=0, end',
  );
});

test('a leap ahead gives no burst, lets go and chases the controllers', () => {
  expect(play(of(0, 2000))).toBe(`${OPENING}, 2000 noteOff 60, 2000 64=0, 2000 64=127, 2000 7=5, 2000 64=0, end`);
});

test('a loop back to the top plays the downbeat again', () => {
  expect(play(of(0, 400, 10))).toBe(`${OPENING}, 0 noteOff 60, 0 64=0, ${OPENING}, 10 noteOff 60, 10 64=0, end`);
});

test('a clock that stands still lets go, and gets its pedal back when it moves', () => {
  const paused = (millis) =>
    concat(
      of(0),
      interval(50).pipe(
        take(millis / 50),
        map(() => 0),
      ),
      of(20),
    );
  expect(play(paused(200))).toBe(`${OPENING}, 20 noteOff 60, 20 64=0, end`);
  expect(play(paused(250))).toBe(`${OPENING}, 0 noteOff 60, 0 64=0, 0 64=127, 20 64=0, end`);
});

test('a clock that fails or falls silent lets go', () => {
  expect(
    play(
      concat(
        of(0),
        throwError(() => new Error()),
      ),
    ),
  ).toBe(`${OPENING}, 0 noteOff 60, 0 64=0, error`);
  expect(play(concat(of(0), NEVER))).toBe(`${OPENING}, 0 noteOff 60, 0 64=0`);
});

test('however the clock moves, every note that starts ends once', () => {
  const property = fc.property(fc.array(fc.integer({ min: -500, max: 4200 })), (ticks) => {
    const log = play(from(ticks), { start: 0 });
    return log.split('noteOn').length === log.split('noteOff').length;
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test('bad arguments throw when the pipeline is built', () => {
  expect(() => playMidi(new Uint8Array())).toThrow(/readMidiFile/);
  expect(() => playMidi(song, { unit: 'bars' })).toThrow(/'bars'/);
});

test('on a beat clock a file follows the beats without being told', () => {
  expect(play(beatClock({ bpm: 60 }))).toBe(
    '0 64=127, 0 noteOn 60, 1 7=5, 2 noteOff 60, 3 noteOn 62, 8 noteOff 62, 8 64=0, end',
  );
});

test('the downbeat lights again when the clock loops back to the top', () => {
  const ticks = [0, 400, 10, 35];
  const notes = (clock$) => clock$.pipe(playMidi(song, { start: 0 }));
  const keys = playOn(ticks, (clock$) =>
    notes(clock$).pipe(envelope(clock$, () => ({ 1: 200 }), { velocity: 0, attack: 100 })),
  );
  expect(trace(keys.slice(-1))).toBe('35:70');
  const rise = tween({ 1: 200 }, 100, { from: { 1: 0 } });
  const shots = playOn(ticks, (clock$) =>
    notes(clock$).pipe(trigger(clock$, ({ type }) => (type === 'noteOn' ? rise : undefined))),
  );
  expect(trace(shots.slice(-2))).toBe('10:20 35:70');
});
