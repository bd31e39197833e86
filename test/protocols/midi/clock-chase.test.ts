import { expect, test } from '@jest/globals';
import { MidiClockChase } from '../../../src/protocols/midi/clock-chase.js';

/** How many pulses the clock is ahead at the end, when each is handed over at the next multiple of `grid` ms. */
function pulsesAhead(bpm: number, grid: number, count: number, delay = (time: number) => time) {
  const chase = new MidiClockChase(1000);
  let arrival = 0;
  for (let pulse = 0; pulse < count; pulse++) {
    // The pulses of a bunch are read one after another, a few microseconds apart.
    arrival = Math.max(arrival + 0.02, delay(Math.ceil((3.3 + (pulse * 2500) / bpm) / grid) * grid));
    chase.receive({ type: 'clock', time: arrival });
    chase.tickAt(arrival);
  }
  return chase.tickAt(arrival)!.time * 24 - (count - 1);
}

/** A pulse is up to a grid late, so the clock may be that far from the count; an invented pulse puts it further. */
const allowance = (bpm: number, grid: number) => Math.max(0.9, (grid * bpm) / 2500);

test.each([40, 56, 80, 100, 112, 128, 150, 174, 200, 256])(
  'no pulse is invented at %d bpm, on grids of 1 to 45 ms',
  (bpm) => {
    const nearThePulses = [0.9, 0.97, 0.99, 1.01].map((share) => (share * 2500) / bpm).filter((grid) => grid <= 45);
    const grids = [...Array.from({ length: 12 }, (_, i) => 1 + 4 * i), 15.625, 1024 / 44.1, ...nearThePulses];
    expect(grids.filter((grid) => Math.abs(pulsesAhead(bpm, grid, 400)) > allowance(bpm, grid))).toEqual([]);
  },
);

test.each([
  [116, 11],
  [136, 19],
  [168, 15.625],
])('nor by a stall among bunches, at %d bpm on a grid of %d ms', (bpm, grid) => {
  const stall = (time: number) => (time > 3000 && time < 3300 ? 3300 : time);
  expect(Math.abs(pulsesAhead(bpm, grid, 400, stall))).toBeLessThan(allowance(bpm, grid));
});
