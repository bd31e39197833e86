import { describe, expect, test } from '@jest/globals';
import { Subject } from 'rxjs';
import type { MidiEvent } from '../../../src/core/music/midi-event.js';
import { describeTick, type Tick } from '../../../src/time/tick.js';
import { followMidiClock, followMidiTimecode, timecodeToMs } from 'rx-dmx';
import { marbles } from '../../../src/testing/marbles.js';
import { followTempo, jitter, TEMPO_CHANGES } from '../../support/midi-clock.js';

function follow(operator: typeof followMidiClock, events: MidiEvent[], end: number) {
  const ticks: Tick[] = [];
  marbles(({ scheduler }) => {
    const midi$ = new Subject<MidiEvent>();
    for (const event of events) scheduler.schedule(() => midi$.next(event), event.time);
    scheduler.schedule(() => midi$.complete(), end + 1);
    midi$.pipe(operator({ freewheel: 500 })).subscribe((time) => ticks.push(describeTick(time)));
  });
  const at = (millis: number) => ticks.find((tick) => tick.millis === millis)!.time;
  return { ticks, at, stepsBack: ticks.filter((tick, i) => i > 0 && tick.time < ticks[i - 1].time).length };
}

describe('followMidiClock', () => {
  /** 125 bpm: a beat is 480 ms. */
  const pulses = (from: number, count: number) =>
    Array.from({ length: count }, (_, i): MidiEvent => ({ type: 'clock', time: from + i * 20 }));

  test('an hour of jitter leaves the beat within 2 ms after two bars', () => {
    const { worst, wentBack } = followTempo(() => 128, 8, 128 * 60, jitter('uniform', 1));
    expect(worst).toBeLessThan(2);
    expect(wentBack).toBe(false);
  }, 120_000);

  test.each(Object.keys(TEMPO_CHANGES))('it settles within two bars of a %s', (name) => {
    for (const seed of [1, 2, 3]) {
      expect(followTempo(TEMPO_CHANGES[name], 40, 56, jitter('uniform', seed)).worst).toBeLessThan(2);
    }
  });

  test('stop, song position 16, continue resumes at beat 4, and pulses while stopped move nothing', () => {
    const transport: MidiEvent[] = [
      { type: 'start', time: 90 },
      { type: 'stop', time: 590 },
      { type: 'songPosition', time: 1010, sixteenths: 16 },
      { type: 'continue', time: 1490 },
    ];
    const { at, ticks } = follow(followMidiClock, [...transport, ...pulses(100, 200)], 2700);
    expect(ticks[0]).toMatchObject({ time: 0, millis: 100 });
    expect(at(1000)).toBe(at(600));
    expect([at(1025), at(1475), at(1500)]).toEqual([4, 4, 4]);
    expect(at(2700)).toBeCloseTo(6.5);
    expect(ticks.at(-1)!.second).toBeCloseTo(125 / 60);
  });

  test('lost or held-up pulses do not move the beat, and silence ends in standing still', () => {
    const lost = pulses(0, 151).filter(({ time }) => time < 1000 || time > 1300);
    const held = pulses(0, 151).map((e) => (e.time > 1000 && e.time < 1300 ? { ...e, time: 1299 } : e));
    for (const events of [lost, held]) {
      const { at } = follow(followMidiClock, events, 5000);
      for (const millis of [1200, 1400, 2400, 3500]) expect(at(millis)).toBeCloseTo(millis / 480);
      expect(at(5000)).toBe(at(3500));
    }
  });
});

describe('followMidiTimecode', () => {
  /** Quarter frames at 25 a second. A careless sender reads its label afresh for each piece. */
  const quarters = (from: number, frame: number, count: number, isCareless = false) =>
    Array.from({ length: count }, (_, i): MidiEvent => {
      const piece = i % 8;
      const n = frame + Math.floor((isCareless ? i : i - piece) / 4);
      const byte = [n % 25, Math.floor(n / 25) % 60, Math.floor(n / 1500), 32][piece >> 1];
      return { type: 'quarterFrame', time: from + i * 10, piece, value: piece % 2 ? byte >> 4 : byte & 15 };
    });

  test('the eighth piece falls 1.75 frames after the label', () => {
    const events = [0, 1, 4, 3, 5, 2, 1, 6].map((value, piece): MidiEvent => ({
      type: 'quarterFrame',
      time: piece * 8,
      piece,
      value,
    }));
    const [first] = follow(followMidiTimecode, events, 100).ticks;
    expect(first.millis).toBe(75);
    expect(first.time).toBeCloseTo(timecodeToMs('01:37:52:16', 30) + 1750 / 30);
  });

  test.each([false, true])("jitter and a minute's end cause no jump (careless sender: %s)", (isCareless) => {
    const noise = jitter('uniform', 5);
    const events = quarters(10, 1475, 400, isCareless).map((e) => ({ ...e, time: e.time + noise() }));
    const { ticks, stepsBack } = follow(followMidiTimecode, events, 4000);
    expect(stepsBack).toBe(0);
    expect(ticks.length).toBeGreaterThan(150);
    for (const { time, millis } of ticks.slice(10)) expect(Math.abs(time - 58_990 - millis)).toBeLessThan(2);
  });

  test('it freewheels over a dropout, stands still after the end, and seeks on a jump', () => {
    const first = quarters(0, 2500, 201).filter(({ time }) => time < 1000 || time > 1300);
    const { at } = follow(followMidiTimecode, [...first, ...quarters(3000, 250, 80), ...quarters(3800, 0, 80)], 4500);
    for (const millis of [1200, 1500, 2500]) expect(at(millis)).toBeCloseTo(100_000 + millis);
    expect(at(3000)).toBe(at(2500));
    expect(at(3500)).toBeCloseTo(10_500);
    expect(at(4500)).toBeCloseTo(700);
  });

  test('held-up messages are not a jump', () => {
    const events = quarters(0, 0, 300).map((e) => (e.time > 1000 && e.time < 1300 ? { ...e, time: 1299 } : e));
    const { at, stepsBack } = follow(followMidiTimecode, events, 2000);
    expect(stepsBack).toBe(0);
    expect(at(1400)).toBeCloseTo(1400);
  });

  test('a full frame locates and stands: 01:00:00;00 is frame 107,892', () => {
    const data = Uint8Array.of(0x7f, 0x7f, 1, 1, 0x41, 0, 0, 0);
    expect(follow(followMidiTimecode, [{ type: 'sysex', time: 5, data }], 500).at(500)).toBe((107_892 * 1001) / 30);
  });
});

test('timecodeToMs counts drop-frame, and refuses labels that do not exist', () => {
  const frames = ['00:00:59;29', '00:01:00;02', '00:10:00;00', '01:00:00;00'].map((t) => timecodeToMs(t, 29.97));
  expect(frames).toEqual([1799, 1800, 17_982, 107_892].map((n) => (n * 1001) / 30));
  expect(() => timecodeToMs('00:01:00;00', 29.97)).toThrow('drop-frame skips');
  expect(() => timecodeToMs('00:00:00:25', 25)).toThrow('23:59:59:24');
  expect(() => timecodeToMs('00:00:00;00', 30)).toThrow('29.97');
});
