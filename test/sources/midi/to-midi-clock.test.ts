import { expect, test } from '@jest/globals';
import { firstValueFrom, of, takeUntil, timer } from 'rxjs';
import { beatClock, followMidiClock, toMidiClock } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';

/** Runs a beat clock at 125 bpm, whose pulses are 20 ms apart, with commands at their times. */
function master(end: number, commands = {}, options = {}) {
  const [events, followed] = [[], new Map()];
  let position;
  marbles(({ scheduler }) => {
    const beats = beatClock({ bpm: 125, ...options });
    const midi$ = beats.pipe(takeUntil(timer(end)), toMidiClock());
    for (const [time, command] of Object.entries(commands)) scheduler.schedule(() => command(beats), Number(time));
    midi$.subscribe((event) => events.push(event));
    midi$
      .pipe(followMidiClock())
      .subscribe((beat) => (followed.set(scheduler.now(), beat), (position = beats.state.position)));
  });
  const transport = events.filter(({ type }) => type !== 'clock').map(({ type, sixteenths }) => sixteenths ?? type);
  const pulses = events.filter(({ type }) => type === 'clock').map(({ time }) => Math.round(time));
  return { transport, pulses, lag: position - [...followed.values()].at(-1) };
}

test.each([10, 40, 200])('pulses fall evenly, 24 to the beat, on a clock of %d fps', (fps) => {
  const { transport, pulses } = master(2010, {}, { fps });
  expect(transport).toEqual(['start', 'stop']);
  expect(pulses).toEqual(Array.from({ length: 101 }, (_, i) => Math.max(i * 20, 1000 / fps)));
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
