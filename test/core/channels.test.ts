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
  .map(([number, offset, isDimmer]) => {
    const channel = (number - 1) * 512 + offset;
    return isDimmer ? dimmerSlot(channel) : channel;
  });
const slots = fc.uniqueArray(slot, { maxLength: 12 });
const sorted = (list) => [...new Set<number>(list)].sort((a, b) => a - b);
const layoutOf = (list) => newLayout(Int32Array.from(sorted(list)));
const listOf = (channels) => sorted(channels.layouts().flatMap((layout) => [...layout.slots]));

test('sets of channels join, meet and part as sets do', () => {
  const property = fc.property(slots, slots, (a, b) => {
    const [these, those] = [a, b].map((list) => channelsOf([layoutOf(list)]));
    const both = a.filter((each) => b.includes(each));
    expect(listOf(these.with(those))).toEqual(sorted([...a, ...b]));
    expect(listOf(these.within(those))).toEqual(sorted(both));
    expect(listOf(these.without(those))).toEqual(sorted(a.filter((each) => !b.includes(each))));
    expect(listOf(these)).toEqual(sorted(a));
    expect(these.overlaps(layoutOf(b))).toBe(both.length > 0);
    expect(these.covers(layoutOf(b))).toBe(both.length === b.length);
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
    const numbersIn = (map, range?) => map.values(range).map(({ number }) => number);
    const [left, touched] = [kept([...first, ...second]), sorted(second.map(([number]) => number))];
    expect(numbersIn(before)).toEqual(kept(first));
    expect(numbersIn(after)).toEqual(left);
    expect(after.size).toBe(left.length);
    expect(numbersIn(after, { first: 2, last: 2048 })).toEqual(left.filter((number) => number >= 2 && number <= 2048));
    expect(told).toEqual(touched.filter((number) => after.get(number) !== before.get(number)));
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
