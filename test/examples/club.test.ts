import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { filter, map, NEVER, takeUntil, timer } from 'rxjs';
import { beatClock, writeTo } from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { club } from '../../examples/club.js';

const half = { type: 'controlChange', time: 0, channel: 1, controller: 7, value: 63.5 } as const;

/** Plays the club at 120 bpm, and tells what is on the wire at a time in milliseconds. */
function play(go: string, midi: string) {
  const driver = recordingDriver();
  marbles(({ cold }) => {
    const show$ = club(beatClock({ bpm: 120 }), cold(go, { g: 'go' as const }), cold(midi, { h: half }));
    show$.pipe(takeUntil(timer(8001)), writeTo(driver)).subscribe();
  });
  return (time: number, ...addresses: (number | string)[]) =>
    addresses.map((address) => driver.history(address).findLast(([at]) => at <= time)?.[1]);
}

test('the pars chase on the beat', () => {
  marbles(({ expectFrames }) => {
    const beats$ = club(beatClock({ bpm: 120 }), NEVER, NEVER).pipe(
      filter((frame) => frame.isEndState && Number.isInteger(frame.time)),
      map((frame) => ({ 1: [1, 5, 9, 13].map((red) => frame.get(`dim:${red}`)!) })),
    );
    const levels = { a: { 1: [255, 0, 0, 0] }, b: { 1: [0, 255, 0, 0] }, c: { 1: [0, 0, 255, 0] } };
    expectFrames(beats$, '^ 1100ms !').toBe('a 499ms b 499ms c', levels);
  });
});

test('cues fade the heads, and snap their gobo', () => {
  const at = play('g 1999ms g 2999ms g', '-');
  expect([at(1000, 25, 29), at(2025, 29), at(4000, 25, 35), at(7000, 25)]).toEqual([[153, 0], [40], [255, 255], [0]]);
});

test('the fader dims pars, heads and pixels, and moves no head', () => {
  const [full, dimmed] = [play('g', '-'), play('g', '1500ms h')];
  const lights = [1, 25, '2/2', '2/3'];
  expect(full(2000, ...lights).filter((level) => level! > 100)).toHaveLength(4);
  full(2000, ...lights).forEach((level, i) =>
    expect(Math.abs(dimmed(2000, ...lights)[i]! - level! / 2)).toBeLessThanOrEqual(1),
  );
  expect(dimmed(2000, '21+22', '23+24')).toEqual(full(2000, '21+22', '23+24'));
});

test('it all fits in under 80 lines', () => {
  expect(readFileSync('examples/club.ts', 'utf8').split('\n').length).toBeLessThan(80);
});
