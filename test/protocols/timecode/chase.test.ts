import { expect, test } from '@jest/globals';
import { TimecodeChase } from '../../../src/protocols/timecode/chase.js';
import { jitter } from '../../support/midi-clock.js';

test('whole frames with jitter give a smooth clock, which stands on a repeated frame', () => {
  const chase = new TimecodeChase(1000);
  const noise = jitter('uniform', 1);
  for (let time = 0; time <= 60_000; time += 40) {
    chase.report(time, time + noise());
    if (time > 1000) expect(Math.abs(chase.tickAt(time + 20)!.time - time - 20)).toBeLessThan(2);
  }
  for (let time = 60_040; time < 60_300; time += 40) chase.report(60_000, time);
  expect(chase.tickAt(61_000)!.time).toBe(60_000);
});
