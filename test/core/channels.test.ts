import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { dimmerSlot } from '../../src/core/levels/address.js';
import { channelsOf } from '../../src/core/levels/channels.js';
import { newLayout } from '../../src/core/levels/layout.js';
import { UniverseMap } from '../../src/core/levels/universe-map.js';
import { dim, newWords } from '../../src/sinks/dim.js';

const options = { seed: 3, numRuns: 60 };
const universe = fc.constantFrom(1, 2, 31, 32, 33, 2048, 2049, 63_999);
const slot = fc
  .tuple(universe, fc.constantFrom(0, 1, 31, 32, 63, 511), fc.boolean())
  .map(([number, offset, isDimmer]) => (isDimmer ? dimmerSlot : Number)((number - 1) * 512 + offset));
const slots = fc.uniqueArray(slot, { maxLength: 12 });
const sorted = (list) => [...new Set<number>(list)].sort((a, b) => a - b);
const layoutOf = (list) => newLayout(Int32Array.from(sorted(list)));
const listOf = (channels) => sorted(channels.layouts().flatMap((layout) => [...layout.slots]));

test('sets of channels join, meet and part as sets do', () => {
  const property = fc.property(slots, slots, (a, b) => {
    const [these, those] = [a, b].map((list) => channelsOf([layoutOf(list)]));
    const both = a.filter((each) => b.includes(each));
    expect([these.with(those), these.within(those), these.without(those), these].map(listOf)).toEqual(
      [[...a, ...b], both, a.filter((each) => !b.includes(each)), a].map(sorted),
    );
    expect([these.overlaps(layoutOf(b)), these.covers(layoutOf(b))]).toEqual([
      both.length > 0,
      both.length === b.length,
    ]);
  });
  fc.assert(property, options);
});

test('a changed map leaves the old one as it was, and tells just what differs', () => {
  const changes = fc.array(fc.tuple(universe, fc.boolean()), { maxLength: 8 });
  const property = fc.property(changes, changes, (first, second) => {
    const apply = (map, list) =>
      map.changed((draft) => list.forEach(([number, has]) => draft.set(number, has ? { number } : undefined)));
    const kept = (list) => sorted([...new Map(list)].filter(([, has]) => has).map(([number]) => number));
    const before = apply(new UniverseMap(), first);
    const after = apply(before, second);
    const told: number[] = [];
    after.compare(before, (now, old) => told.push((now ?? old).number));
    expect([before, after].map((map) => map.values().map(({ number }) => number))).toEqual([
      kept(first),
      kept([...first, ...second]),
    ]);
    expect(told).toEqual(
      sorted(second.map(([number]) => number)).filter((number) => after.get(number) !== before.get(number)),
    );
    expect([after.size, after.values({ first: 2, last: 2048 }).length]).toEqual([
      after.values().length,
      kept([...first, ...second]).filter((n) => n >= 2 && n <= 2048).length,
    ]);
  });
  fc.assert(property, options);
});

test('every byte times every virtual dimmer is their product over 255, rounded', () => {
  const [levels, product] = [newWords(Uint8Array.from({ length: 512 }, (_, i) => i)), newWords()];
  for (let dimmer = 0; dimmer < 256; dimmer++) {
    // The first half has one dimmer, and in the second each channel has its own.
    const dimmers = newWords(levels.bytes.map((_, i) => (i < 256 ? dimmer : dimmer + i)));
    dim(product, levels, dimmers);
    expect(product.bytes.join()).toBe(
      levels.bytes.map((byte, i) => Math.round((byte * dimmers.bytes[i]) / 255)).join(),
    );
  }
});
