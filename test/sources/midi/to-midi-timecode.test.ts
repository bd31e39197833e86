import { describe, expect, test } from '@jest/globals';
import { firstValueFrom, identity, map, of, takeUntil, timer } from 'rxjs';
import { beatClock, clock, followMidiTimecode, timecodeToMs, toMidiTimecode, transport, webMidiOutput } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { playTimed } from '../../support/timed.js';
import { gapsOf, pause, play, seekTo } from './sync.js';

const RATES = [24, 25, 29.97, 30];

/** Plays a transport from `from`, with commands at their times. Gives what a port gets, and how a follower fares. */
function master(end: number, { rate = 25, fps = 40, from = 0, commands = {}, through = identity } = {}) {
  const [sent, errors] = [[], new Map()];
  marbles(({ scheduler }) => {
    const song = transport({ fps });
    song.seek(from);
    song.play();
    for (const [time, command] of Object.entries(commands)) scheduler.schedule(() => command(song), Number(time));
    const midi$ = song.pipe(through, toMidiTimecode({ rate }), takeUntil(timer(end)));
    const send = (bytes) => sent.push({ time: scheduler.now(), hex: Buffer.from(bytes).toString('hex') });
    midi$.pipe(webMidiOutput(Object.assign(new EventTarget(), { send }))).subscribe();
    midi$.pipe(followMidiTimecode()).subscribe((shown) => errors.set(scheduler.now(), shown - song.state.position));
  });
  const quarters = sent.filter(({ hex }) => hex.startsWith('f1'));
  return {
    /** The data bytes of the quarter frames. */
    pieces: quarters.map(({ hex }) => hex.slice(2)).join(' '),
    times: quarters.map(({ time }) => time),
    fullFrames: sent.filter(({ hex }) => !hex.startsWith('f1')).map(({ hex }) => hex),
    worstErrorAfter: (start: number) =>
      Math.max(...[...errors].filter(([time]) => time >= start).map(([, error]) => Math.abs(error))),
  };
}

test.each([
  [30, '01:37:52:16', '61253410', '00 11 24 33 45 52 61 76', '02 11 24 33 45 52 61 76'],
  [24, '17:59:59:22', '113b3b16', '06 11 2b 33 4b 53 61 71', '00 10 20 30 40 50 62 71'],
  [25, '00:00:00:24', '20000018', '08 11 20 30 40 50 60 72', '01 10 21 30 40 50 60 72'],
  [29.97, '00:00:59;28', '40003b1c', '0c 11 2b 33 40 50 60 74', '02 10 20 30 41 50 60 74'],
  [29.97, '00:09:59;28', '40093b1c', '0c 11 2b 33 49 50 60 74', '00 10 20 30 4a 50 60 74'],
  [29.97, '23:59:59;28', '573b3b1c', '0c 11 2b 33 4b 53 67 75', '00 10 20 30 40 50 60 74'],
  [25, '23:59:59:23', '373b3b17', '07 11 2b 33 4b 53 67 73', '00 10 20 30 40 50 60 72'],
])('at %d frames a second, %s and the label after it have the right bytes', (rate, label, full, first, second) => {
  const { fullFrames, pieces } = master(200, { rate, from: timecodeToMs(label, rate) });
  expect(fullFrames).toEqual([`f07f7f0101${full}f7`]);
  expect(pieces.slice(0, 47)).toBe(`${first} ${second}`);
});

describe.each(RATES)('at %d frames a second', (rate) => {
  const quarter = timecodeToMs('00:00:00:01', rate) / 4;

  test.each([1, 10, 40, 200])('quarter frames fall on their places on a clock of %d fps', (fps) => {
    const { times, fullFrames } = master(3005, { rate, fps });
    expect(fullFrames).toHaveLength(1);
    expect(times).toHaveLength(Math.ceil(3005 / quarter));
    expect(times.filter((time, i) => Math.abs(time - i * quarter) > 1)).toEqual([]);
  });

  test.each([
    ['a seek ahead', { 1010: seekTo(3_659_123) }],
    ['a seek back', { 1010: seekTo(333) }],
    ['a resume', { 510: pause, 1010: play }],
    ['a seek in a pause', { 310: pause, 610: seekTo(59_500), 1010: play }],
  ])('after %s there is no burst, and a follower is in step', (_, commands) => {
    const { times, worstErrorAfter } = master(3000, { rate, commands });
    expect(Math.min(...gapsOf(times))).toBeGreaterThan(quarter - 1);
    expect(Math.max(...gapsOf(times.filter((time) => time > 1025)))).toBeLessThan(quarter + 1);
    expect(worstErrorAfter(1150)).toBeLessThan(1);
  });
});

test('a pause and each seek in it send one full frame, at which a follower stands', () => {
  const commands = { 1010: pause, 1510: seekTo(1050), 2010: seekTo(60_000) };
  const { times, fullFrames, worstErrorAfter } = master(4000, { commands });
  expect(times.at(-1)).toBe(1020);
  expect(fullFrames.map((hex) => hex.slice(10, -2))).toEqual(['20000000', '20000100', '20000101', '20010000']);
  expect(worstErrorAfter(2050)).toBe(0);
});

test('before 0 it waits at 00:00:00:00, and starts as the clock gets there', () => {
  const { times, pieces, fullFrames } = master(1090, { from: -1010 });
  expect(fullFrames).toEqual(['f07f7f010120000000f7']);
  expect([times[0], pieces.slice(0, 23)]).toEqual([1010, '00 10 20 30 40 50 60 72']);
});

test.each([
  ['a transport', identity],
  ['bare numbers', map((time: number) => time + 3_600_000)],
])('the speed of %s is the speed of the quarter frames', (_, through) => {
  const { times, fullFrames } = master(4000, { through, commands: { 1010: (song) => song.setRate(0.5) } });
  const late = gapsOf(times.filter((time) => time > 3000));
  expect(new Set(late.map(Math.round))).toEqual(new Set([20]));
  expect(fullFrames.length).toBeLessThanOrEqual(2);
});

test('bare numbers that stand still, cease or are no position give no quarter frames', () => {
  const running = Array.from({ length: 20 }, (_, i) => [25 * i, 5000 + 25 * i]);
  const still = Array.from({ length: 20 }, (_, i) => [500 + 25 * i, 5475]);
  for (const [after, last] of [
    [still, 490],
    [[], 570],
    [still.map(([time]) => [time, NaN]), 570],
  ]) {
    const sent = playTimed([...running, ...after], toMidiTimecode(), 2000);
    expect(sent.findLast(([, { type }]) => type === 'quarterFrame')[0]).toBe(last);
    expect([...sent.at(-1)[1].data]).toEqual([0x7f, 0x7f, 1, 1, 0x20, 0, 5, 11]);
  }
});

test('clock() gives the time of day in UTC', () => {
  const labels = [];
  marbles(({ scheduler }) => {
    scheduler.frame = Date.UTC(2030, 0, 2, 13, 14, 15, 400);
    scheduler.maxFrames = Infinity;
    const midi$ = clock().pipe(toMidiTimecode({ rate: 30 }), takeUntil(timer(100)));
    midi$.subscribe(({ data }) => data && labels.push([...data.subarray(4)]));
  });
  expect(labels).toEqual([[0x60 + 13, 14, 15, 12]]);
});

test('a wrong rate, beats and what is no clock are refused', async () => {
  expect(() => toMidiTimecode({ rate: 60 as never })).toThrow('is 60: use 24, 25, 29.97 or 30');
  await expect(firstValueFrom(beatClock().pipe(toMidiTimecode()))).rejects.toThrow('use toMidiClock');
  await expect(firstValueFrom(of({}).pipe(toMidiTimecode()))).rejects.toThrow('got an object');
});
