// The same programs on the `dmx` package and on ours, compared every millisecond.
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import Theirs from 'dmx/anim.js';
import easings from 'dmx/easing.js';
import fc from 'fast-check';
import { Animation as Ours } from 'rx-dmx/node-dmx';

const EASINGS = Object.keys(easings.ease);
beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

/** Channels 1 to 3 at each instant. The universe clamps, which hides the one intended difference: overshoot. */
function levelsOf(Animation, { steps, loop = 1, interval = undefined, meddleAt = -1 }) {
  const levels = [0, 40, 0, 200];
  const universe = {
    interval,
    get: (channel) => levels[channel],
    update: (channels) => Object.entries(channels).forEach(([c, v]) => (levels[c] = Math.min(Math.max(v, 0), 255))),
  };
  const animation = new Animation({ loop });
  for (const { to, duration, ...options } of steps) animation.add(to, duration, options);
  animation.run(universe);
  return Array.from({ length: animation.duration * loop + 30 }, (_, time) => {
    if (time === meddleAt) levels.fill(77);
    const seen = levels.slice(1);
    jest.advanceTimersByTime(1);
    return seen;
  }).flat();
}

function largestDifference(program) {
  const [theirs, ours] = [levelsOf(Theirs, program), levelsOf(Ours, program)];
  expect(ours).toHaveLength(theirs.length);
  expect(ours.slice(-3)).toEqual(theirs.slice(-3));
  return Math.max(...ours.map((level, i) => Math.abs(level - theirs[i])));
}

test('there are 31 easings to compare', () => expect(EASINGS).toHaveLength(31));

test.each(EASINGS)('%s gives the same levels', (easing) => {
  expect(largestDifference({ steps: [{ to: { 1: 201, 2: 255, 3: 9 }, duration: 211, easing }] })).toBe(0);
});

test('random programs differ by no more than the rounding of a half', () => {
  const channels = fc.dictionary(fc.constantFrom('1', '2', '3'), fc.nat(255));
  const step = fc.record(
    {
      to: channels,
      duration: fc.oneof(fc.constant(0), fc.nat(60)),
      easing: fc.constantFrom(...EASINGS),
      from: channels,
    },
    { requiredKeys: ['to', 'duration'] },
  );
  const program = fc.record({
    steps: fc.array(step, { maxLength: 5 }),
    loop: fc.integer({ min: 1, max: 3 }),
    interval: fc.constantFrom(undefined, 24, 25, 46),
    meddleAt: fc.nat(200),
  });
  fc.assert(
    fc.property(program, (drawn) => largestDifference(drawn) <= 1),
    { seed: 5, numRuns: 150 },
  );
});
