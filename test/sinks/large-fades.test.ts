import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { fadeTableAt } from '../../src/sinks/fade-table.js';
import { paint } from '../../src/sinks/paint.js';

const UNIVERSES = 40;

/** A fade on the same channels of every universe, between levels picked from a few. */
function fadeOn(first: number, count: number, levels: number[]) {
  const slots = Int32Array.from(
    { length: UNIVERSES * count },
    (_, i) => Math.floor(i / count) * 512 + first + (i % count),
  );
  const pick = (stride: number) => Float64Array.from(slots, (_, i) => levels[Math.floor(i / stride) % levels.length]);
  return { layout: { slots }, from: pick(1), values: pick(7) };
}

function expectExact(fade: ReturnType<typeof fadeOn>, progress: number) {
  const [painted, expected] = [Buffer.alloc(UNIVERSES * 512, 9), Buffer.alloc(UNIVERSES * 512, 9)];
  const { layout, from, values } = fade;
  layout.slots.forEach((slot, i) => (expected[slot] = from[i] + (values[i] - from[i]) * progress + 0.5));
  paint({ ...fade, progress }, (universe) => painted.subarray((universe - 1) * 512, universe * 512));
  expect(painted.equals(expected)).toBe(true);
}

test('a large fade that is looked up gives exactly the bytes of the plain sum, and touches no others', () => {
  const span = fc.oneof(fc.constant([0, 512]), fc.tuple(fc.nat(50), fc.integer({ min: 205, max: 462 })));
  const levels = fc.array(fc.nat(255), { minLength: 1, maxLength: 30 });
  const property = fc.property(span, levels, fc.array(fc.nat(99), { minLength: 3 }), ([first, count], some, steps) => {
    const fade = fadeOn(first, count, some);
    for (const step of steps) expectExact(fade, step / 100);
    expect(fadeTableAt(fade.from, fade.values, 0)).toBeDefined();
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a large fade of scattered channels is exact', () => {
  const { layout, ...levels } = fadeOn(0, 256, [0, 255, 17]);
  const fade = { ...levels, layout: { slots: layout.slots.map((_, i) => 2 * i) } };
  for (const progress of [0, 0.1, 0.5]) expectExact(fade, progress);
});

test('a large fade from between two bytes is exact', () => {
  const fade = fadeOn(0, 512, [0, 255]);
  fade.from[12_345] = 100.9;
  for (const progress of [0, 0.01, 0.5]) expectExact(fade, progress);
});

test('two fades from one look keep their own targets', () => {
  const fade = fadeOn(0, 512, [0, 255, 40]);
  const other = { ...fade, values: fade.values.map((level) => 255 - level) };
  for (const each of [fade, fade, other, other, fade]) expectExact(each, 0.3);
});
