import { expect, test } from '@jest/globals';
import { from, map } from 'rxjs';
import { beatClock, pulses, quantize, tapTempo } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { collect } from '../support/play.js';

const pulseTimes = (ticks: number[], length: number) =>
  collect(from(ticks).pipe(pulses(length))).map(({ time }) => time);

test('pulses gives each beat and bar once, with its exact time', () => {
  marbles(({ expectObservable }) => {
    const beats = beatClock({ bpm: 100, fps: 4 });
    expectObservable(
      beats.pipe(
        pulses(1),
        map(({ time }) => time),
      ),
      '^ 1300ms !',
    ).toBe('a 749ms b 499ms c', { a: 0, b: 1, c: 2 });
    expectObservable(beats.pipe(pulses(4)), '^ 3s !').toBe('a 2499ms b', {
      a: { time: 0, index: 0 },
      b: { time: 4, index: 1 },
    });
  });
});

test('pulses loses no pulse between slow ticks, repeats none in a pause, and skips those that a seek jumps', () => {
  expect(pulseTimes([0, 350, 350, 400], 100)).toEqual([0, 100, 200, 300, 400]);
  expect(pulseTimes([60, 9080, 9100, 10, 90], 100)).toEqual([9100, 0]);
});

test('quantize holds values until the next bar, and gives them its time', () => {
  marbles(({ cold, expectObservable }) => {
    const held$ = cold('300ms a 499ms b|').pipe(quantize(beatClock({ bpm: 120 }), 4));
    expectObservable(held$).toBe('2s (ab|)', { a: { time: 4, value: 'a' }, b: { time: 4, value: 'b' } });
  });
});

test('tapTempo averages taps, ignores a bounce, and starts again after a pause or at a new tempo', () => {
  const tempos: number[] = [];
  marbles(({ cold }) =>
    cold('x 479ms x 519ms x 9ms x 989ms x 3s x 399ms x')
      .pipe(tapTempo())
      .subscribe((bpm) => tempos.push(bpm)),
  );
  expect(tempos).toEqual([125, 120, 120, 60, 150]);
});
