import { describe, expect, test } from '@jest/globals';
import { firstValueFrom, of, pipe, takeUntil, timer } from 'rxjs';
import { beatClock, followMidiClock, toMidiClock } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { sendMidi } from '../../../src/sources/midi/send-midi.js';
import { playTimed } from '../../support/timed.js';
import { gapsOf, pause, play, seekTo } from './sync.js';

/** Runs a beat clock at 125 bpm, whose pulses are 20 ms apart, with commands at their times. */
function master(end: number, commands = {}, options = {}) {
  const [events, followed] = [[], new Map()];
  // As a drum machine counts: the position of the next pulse, and how many beats late the last one was.
  let [position, next, lastPulseLag] = [0, 0, NaN];
  marbles(({ scheduler }) => {
    const beats = beatClock({ bpm: 125, ...options });
    const midi$ = beats.pipe(takeUntil(timer(end)), toMidiClock());
    for (const [time, command] of Object.entries(commands)) scheduler.schedule(() => command(beats), Number(time));
    midi$.subscribe((event) => {
      events.push(event);
      if (event.type === 'clock') lastPulseLag = beats.state.position - next++ / 24;
      else if (event.type === 'start' || event.type === 'songPosition') next = 6 * (event.sixteenths ?? 0);
    });
    midi$
      .pipe(followMidiClock())
      .subscribe((beat) => (followed.set(scheduler.now(), beat), (position = beats.state.position)));
  });
  const transport = events.filter(({ type }) => type !== 'clock').map(({ type, sixteenths }) => sixteenths ?? type);
  const pulses = events.filter(({ type }) => type === 'clock').map(({ time }) => Math.round(time));
  return { transport, pulses, lastPulseLag, lag: position - [...followed.values()].at(-1) };
}

test.each([10, 40, 200])('pulses fall evenly, 24 to the beat, on a clock of %d fps', (fps) => {
  const { transport, pulses } = master(2010, {}, { fps });
  expect(transport).toEqual(['start', 'stop']);
  expect(pulses).toEqual(Array.from({ length: 101 }, (_, i) => i * 20));
});

describe.each([10, 40, 200])('on a clock of %d fps', (fps) => {
  test.each([
    ['a seek', { 1060: seekTo(16) }],
    ['each lap of a loop', { 960: seekTo(0), 1920: seekTo(0), 2880: seekTo(0) }],
    ['a start from a pause', { 0: pause, 1001: play }],
    ['a resume', { 470: pause, 1001: play }],
    ['a short pause', { 1001: pause, 1031: play }],
    ['a small seek ahead', { 960: seekTo(2.15) }],
  ])('pulses come in no burst after %s, and are soon back on their places', (_, commands) => {
    const { pulses, lag, lastPulseLag } = master(6010, commands, { fps });
    expect(Math.min(...gapsOf(pulses))).toBeGreaterThanOrEqual(17);
    expect(lastPulseLag).toBeCloseTo(0, 2);
    expect(lag).toBeCloseTo(0, 2);
  });

  test.each([0.5, 2])('at a change to %d times the tempo, gaps stay near the old length or the new', (rate) => {
    const { transport, pulses, lastPulseLag } = master(5010, { 1001: (beats) => beats.setRate(rate) }, { fps });
    const isNear = (gap: number) => [20, 20 / rate].some((length) => Math.abs(gap / length - 1) <= 0.11);
    expect(gapsOf(pulses).filter((gap) => !isNear(gap))).toEqual([]);
    expect(transport).toEqual(['start', 'stop']);
    expect(lastPulseLag).toBeCloseTo(0, 2);
  });
});

test.each([110, 3010])('pulses that wait for the port come in no burst, and all of %d ms of them arrive', (end) => {
  const [bytes, pulses] = [[], []];
  let endedAt;
  marbles(({ scheduler }) => {
    const port = ([byte]) => (byte === 0xf8 ? pulses.push(scheduler.now()) : bytes.push(byte));
    const midi$ = beatClock({ bpm: 125 }).pipe(takeUntil(timer(end)), toMidiClock());
    const sending$ = sendMidi(midi$, ({ next }) => timer(90).subscribe(() => next(port)));
    sending$.subscribe({ complete: () => (endedAt = scheduler.now()) });
  });
  expect([bytes, pulses.length, pulses[0]]).toEqual([[0xfa, 0xfc], Math.ceil(end / 20), 90]);
  expect(Math.min(...gapsOf(pulses))).toBeGreaterThan(18);
  expect(endedAt).toBeCloseTo(Math.max(end, 186), 0);
  expect(pulses.slice(120).every((time, i) => Math.round(time) === 20 * (120 + i))).toBe(true);
});

test('a tempo of 0 starts nothing', () => {
  expect(master(1000, {}, { bpm: of(0) })).toMatchObject({ transport: [], pulses: [] });
});

test('a followed clock is passed on with no burst, and with every pulse', () => {
  const heard = Array.from({ length: 200 }, (_, i) => [1010 + 20 * i, { type: 'clock', time: 1010 + 20 * i }]);
  const sent = playTimed(
    [[1000, { type: 'start', time: 1000 }], ...heard],
    pipe(followMidiClock(), toMidiClock()),
    5000,
  );
  const pulses = sent.filter(([, { type }]) => type === 'clock').map(([time]) => time);
  expect(Math.min(...gapsOf(pulses))).toBeGreaterThan(19);
  expect(pulses[199]).toBeCloseTo(heard[199][0], 0);
});

test('a pause stops, and play continues from the next sixteenth', () => {
  const { transport, pulses, lag } = master(4010, { 1010: (beats) => beats.pause(), 2010: (beats) => beats.play() });
  expect(transport).toEqual(['start', 'stop', 9, 'continue', 'stop']);
  expect(pulses.filter((time) => time > 1060 && time < 2100)).toEqual([2080]);
  expect(lag).toBeCloseTo(0, 2);
});

test.each([
  [0, ['start']],
  [3, [12, 'continue']],
  [4100, [16, 'continue']],
])('a seek to beat %d is passed on', (beat, messages) => {
  const { transport, lag } = master(3010, { 1010: (beats) => beats.seek(beat) });
  expect(transport).toEqual(['start', 'stop', ...messages, 'stop']);
  expect(lag).toBeCloseTo(beat > 4096 ? 4096 : 0, 2);
});

test('a change of tempo loses no pulse', () => {
  const { transport, lag } = master(6010, { 1010: (beats) => beats.setRate(1.5), 2010: (beats) => beats.setRate(0.7) });
  expect(transport).toEqual(['start', 'stop']);
  expect(lag).toBeCloseTo(0, 2);
});

test('a clock that is not in beats is refused', async () => {
  await expect(firstValueFrom(of(0).pipe(toMidiClock()))).rejects.toThrow('needs beats');
});
