import { expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { byteFade } from '../../src/sinks/byte-fade.js';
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
  // In whole hundredths, a true half is exactly a half.
  const percent = Math.round(progress * 100);
  layout.slots.forEach((slot, i) => (expected[slot] = (from[i] * 100 + (values[i] - from[i]) * percent + 50) / 100));
  paint({ ...fade, progress }, ({ universe }) => painted.subarray((universe - 1) * 512, universe * 512));
  expect(painted.equals(expected)).toBe(true);
}

test('a large fade by SIMD gives the nearest bytes, and touches no others', () => {
  const span = fc.oneof(fc.constant([0, 512]), fc.tuple(fc.nat(50), fc.integer({ min: 205, max: 462 })));
  const levels = fc.array(fc.nat(255), { minLength: 1, maxLength: 30 });
  const property = fc.property(
    span,
    levels,
    fc.array(fc.nat(99), { minLength: 1, maxLength: 4 }),
    ([first, count], some, steps) => {
      const fade = fadeOn(first, count, some);
      for (const step of steps) expectExact(fade, step / 100);
      expect(byteFade(fade.from, fade.values, 0)).toBeDefined();
    },
  );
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

test('from any byte to any other, SIMD is within 0.00002 of rounding to the nearest', () => {
  const from = Float64Array.from({ length: 65_536 }, (_, i) => i >> 8);
  const values = from.map((_, i) => i & 255);
  const layout = { slots: Int32Array.from(from, (_, i) => i) };
  const painted = new Uint8Array(from.length);
  const property = fc.property(fc.integer({ min: 0, max: 2 ** 40 - 1 }), (share) => {
    const progress = share / 2 ** 40;
    paint({ layout, from, values, progress }, ({ universe }) => painted.subarray((universe - 1) * 512, universe * 512));
    const errorAt = (i: number) => Math.abs(painted[i] - from[i] - (values[i] - from[i]) * progress);
    expect(painted.findIndex((_, i) => errorAt(i) > 0.50002)).toBe(-1);
  });
  fc.assert(property, { seed: 1, numRuns: 12, examples: [[0], [2 ** 39], [2 ** 40 - 1]] });
});

test('where WebAssembly is refused, a large fade takes the plain sum', async () => {
  const refused = jest.spyOn(WebAssembly, 'Module').mockImplementation(() => {
    throw new Error('Refused by the policy of the page.');
  });
  await jest.isolateModulesAsync(async () => {
    const fresh = await import('../../src/sinks/paint.js');
    const bytes = new Uint8Array(512);
    fresh.paint({ ...fadeOn(0, 512, [0, 200]), progress: 0.25 }, ({ universe }) =>
      universe === 1 ? bytes : undefined,
    );
    expect([...bytes.subarray(0, 9)]).toEqual([0, 150, 0, 150, 0, 150, 0, 200, 50]);
  });
  expect(refused).toHaveBeenCalledTimes(1);
  refused.mockRestore();
});
