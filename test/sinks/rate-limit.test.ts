import { expect, test } from '@jest/globals';
import { RateLimit } from '../../src/sinks/rate-limit.js';

/** The times between writes at 50 fps, each of which starts as soon as it may and takes its time to prepare. */
function intervals(preparations: number[]) {
  const limit = new RateLimit({ maxFps: 50 });
  const times = preparations.map((preparation) => {
    const started = Math.max(0, limit.freeAt);
    limit.noteWrite(started, started + preparation);
    return started + preparation;
  });
  return times.slice(1).map((time, index) => time - times[index]);
}

test('the time that writes take to prepare does not lower their rate', () => {
  expect(intervals([4, 4, 4, 4])).toEqual([24, 20, 20]);
});

test('a stall while one write is prepared does not bring the next too soon', () => {
  expect(intervals([4, 4, 15, 4, 4])).toEqual([24, 31, 20, 20]);
});
