import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { map, merge, takeUntil, throwError, timer } from 'rxjs';
import { beatClock, pulses } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';

const every = (gap, first, count) => Array.from({ length: count }, (_, index) => first + index * gap);
const stream = (events) =>
  merge(...events.map((event) => timer(event.at ?? event).pipe(map(() => (event.at ? event : 'tap')))));

/** When a clock that follows events, each a time or `{ at, ...fields }`, passes each whole beat. */
function beatsOf(events, end, control?) {
  const times: number[] = [];
  marbles(({ scheduler }) => {
    const beats = beatClock({ fps: 500, follow: stream(events) });
    control?.(beats, scheduler);
    beats.pipe(pulses(1), takeUntil(timer(end))).subscribe(() => times.push(scheduler.now()));
  });
  return times;
}

test.each([240, 400, 600, 1000, 1500])('beats fall on taps %i ms apart from the third, and go on after them', (gap) => {
  for (const first of [1000, 1130, 1250, 1380]) {
    const beats = beatsOf(every(gap, first, 4), first + 7.5 * gap);
    expect(beats.slice(-6)).toEqual(every(gap, first + 2 * gap, 6));
  }
});

test('one tap moves the phase and keeps the tempo', () => {
  expect(beatsOf([1100], 2700)).toEqual([0, 500, 1000, 1600, 2100, 2600]);
});

test('a missed, a stray or a bouncing tap moves no beat', () => {
  const taps = every(500, 0, 12);
  for (const faulty of [taps.filter((tap) => tap !== 2500), [...taps, 2650], [...taps, 2510]]) {
    expect(beatsOf(faulty, 5600)).toEqual(taps);
  }
});

test('a new tempo is taken at its second gap', () => {
  expect(beatsOf([...every(500, 0, 8), 4300, 5100], 7600).slice(-3)).toEqual([5900, 6700, 7500]);
});

test.each([90, 700])('an event that arrives %i ms late counts from its own time, at its own bpm', (delay) => {
  expect(beatsOf([{ at: 1200 + delay, time: 1200, bpm: 100 }], 3700).slice(-3)).toEqual([2400, 3000, 3600]);
});

test('a time on another clock, and a bpm that is no tempo, are passed over', () => {
  const events = [NaN, -1, 1e9, '90'].map((bpm, index) => ({ at: 1200 + 600 * index, time: 1e6 + index, bpm }));
  expect(beatsOf(events, 4300).slice(-3)).toEqual([3000, 3600, 4200]);
});

test.each([
  [2, 300],
  [0.5, 1200],
])('at rate %d it stays in step, with a beat each %i ms', (rate, gap) => {
  const beats = beatsOf(every(600, 1200, 12), 7900, (clock) => clock.setRate(rate)).slice(-3);
  expect(beats).toEqual(every(gap, beats[0], 3));
  expect(beats[0] % Math.min(gap, 600)).toBe(0);
});

test('a paused clock stands still under taps, and falls in step when it plays', () => {
  const beats = beatsOf(every(600, 1200, 8), 5500, (clock, scheduler) => {
    scheduler.schedule(clock.pause, 900);
    scheduler.schedule(clock.play, 3100);
  });
  expect(beats.filter((time) => time > 900 && time <= 3100)).toEqual([]);
  expect(beats.slice(-3)).toEqual([4200, 4800, 5400]);
});

test('whatever it follows, it neither runs backwards nor jumps', () => {
  const event = fc.record({
    at: fc.integer({ min: 1, max: 4000 }),
    age: fc.integer({ min: -2500, max: 2500 }),
    bpm: fc.option(fc.double({ min: -10, max: 700 })),
  });
  const holds = (events) => {
    const positions: number[] = [];
    marbles(() => {
      const follow = stream(events.map(({ at, age, bpm }) => ({ at, time: at - age, bpm })));
      beatClock({ fps: 100, follow })
        .pipe(takeUntil(timer(5000)))
        .subscribe((position) => positions.push(position));
    });
    return positions.slice(1).every((position, i) => position >= positions[i] && position - positions[i] < 0.17);
  };
  fc.assert(fc.property(fc.array(event, { maxLength: 30 }), holds), { seed: 1, numRuns: 100 });
});

test('only a stream can be followed, and its error ends the clock', async () => {
  expect(() => beatClock({ follow: 120 as never })).toThrow('an Observable');
  await expect(beatClock({ follow: throwError(() => new Error('gone')) }).forEach(() => {})).rejects.toThrow('gone');
});
