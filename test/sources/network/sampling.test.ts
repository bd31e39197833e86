import { expect, test } from '@jest/globals';
import { SACN_INPUT } from '../../../src/sources/network/sacn-input.js';
import { sacnBytes } from '../../support/input-packets.js';
import { receive, source, type Arrival } from './receive.js';

const changes = (...sources: Arrival[][]) => receive(SACN_INPUT, sources.flat(), { sampling: 1500 }).changes;

test('a backup whose packet comes first is never shown', () => {
  expect(changes(source(50, [0, 800, 1600]), source(100, [600, 1400]))).toEqual([[600, 100]]);
});

test('low priorities wait 1.5 s, and then the best is shown without a further packet', () => {
  expect(changes(source(50, [0, 800]), source(80, [1000]))).toEqual([[1500, 80]]);
});

test('with sampling 0 nothing waits', () => {
  expect(receive(SACN_INPUT, source(50, [0]), { sampling: 0 }).changes).toEqual([[0, 50]]);
});

test.each([1900, 3000, 60_000])('after a break of %d ms the backup waits for the desk that was lost', (gap) => {
  const backup = source(100, [700, 700 + gap, 1500 + gap, 2300 + gap]);
  expect(changes(source(150, [0, 1400 + gap, 2200 + gap]), backup)).toEqual([[0, 150]]);
});

test('after a break the backup takes over if the desk stays away', () => {
  expect(changes(source(150, [0]), source(100, [9000, 9800])).at(-1)).toEqual([10_500, 100]);
});

test('a backup that was heard all along takes over as soon as the desk has timed out', () => {
  expect(changes(source(150, [0]), source(50, [100, 900, 1700, 2500])).at(-1)).toEqual([2500, 50]);
});

test('nothing waits for a desk that has terminated', () => {
  const end: Arrival = [sacnBytes([], { cid: 150, sequence: 1, flags: 0x40 }), 10];
  expect(changes(source(150, [0]), [end], source(100, [5000])).at(-1)).toEqual([5000, 100]);
});

test('low per-address priorities wait too', () => {
  const arrivals: Arrival[] = [[sacnBytes([50], { startCode: 0xdd })], [sacnBytes([7], { sequence: 1 })]];
  expect(changes(arrivals)).toEqual([[1500, 7]]);
});
