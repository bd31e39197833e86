import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import * as busking from '../../examples/busking.js';
import * as theatre from '../../examples/theatre.js';
import { night } from '../studio/fake-saves.js';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

test.each(['theatre', 'busking'])('%s is under 50 lines', (name) => {
  expect(readFileSync(`examples/${name}.ts`, 'utf8').trimEnd().split('\n').length).toBeLessThan(50);
});

test('the play runs from the walk-in to the curtain, and its spot moves in the dark', async () => {
  const { desk, goAndWait, levels, writes } = await night(theatre);
  await goAndWait(2100);
  expect(levels(1, 2)).toEqual([204, 0]);
  await goAndWait(5100);
  await goAndWait(10_100);
  expect(desk.log.live!.index).toBe(3);
  expect(levels(5)[0]).toBeGreaterThan(70);
  await goAndWait(1000);
  expect(writes.some(({ bytes }) => bytes[11] === 255 && bytes[12] === 255)).toBe(true);
  const aim = levels(21, 22);
  await goAndWait(5100);
  expect(aim[0]).toBeGreaterThan(128);
  expect(levels(21, 22)).toEqual(aim);
  expect(levels(2, 23)).toEqual([0, 255]);
  await goAndWait(4100);
  expect(levels(5, 11, 13, 23)).toEqual([0, 0, 0, 0]);
});

test('a chase that is pressed between beats falls on the beat, and the strobe gives the colour back', async () => {
  const { session, desk, wait, levels, writes, now } = await night(busking);
  const beat = 60_000 / 124;
  await wait(4.4 * beat);
  const [zero, pressed] = [now() - session.deck.position, writes.length];
  desk.press('chase', 'page');
  await wait(4 * beat);
  const onsets = [1, 5, 9, 13].map((channel) => {
    const rise = writes.find(
      ({ bytes }, i) => i > pressed + 2 && bytes[channel] === 255 && writes[i - 1].bytes[channel] < 255,
    );
    return (rise!.time - zero) / beat;
  });
  // A tick is a twentieth of a beat.
  expect(onsets).toEqual([8, 5, 6, 7].map((whole) => expect.closeTo(whole + 0.025, 1)));
  desk.press('chase', 'page');
  desk.press('strobe', 'page');
  await wait(500);
  desk.lift('strobe', 'page');
  await wait(50);
  expect(levels(1, 2, 3, 4, 21)).toEqual([204, 255, 20, 147, 51]);
});
