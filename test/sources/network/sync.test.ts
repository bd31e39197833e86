import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { ARTNET_INPUT } from '../../../src/sources/network/artnet-input.js';
import { SACN_INPUT } from '../../../src/sources/network/sacn-input.js';
import { artDmxBytes, artSyncBytes, sacnBytes, sacnSyncBytes } from '../../support/input-packets.js';
import { receive, type Arrival } from './receive.js';

const art = (level: number, universe = 1) => artDmxBytes([level], { universe });
const sacn = (level: number, universe = 1) => sacnBytes([level], { universe, sequence: level, sync: 7000 });

describe.each([
  ['Art-Net', ARTNET_INPUT, art, artSyncBytes(), 4000],
  ['sACN', SACN_INPUT, sacn, sacnSyncBytes(7000), 2500],
])('%s', (_, protocol, data, sync, timeout) => {
  const options = { universe: 1, count: 2 };
  const picture = (level: number, time: number): Arrival[] => [
    [data(level, 1), time],
    [data(level, 2), time + 1],
    [sync, time + 2],
  ];
  const shown = (arrivals: Arrival[], more = {}) =>
    receive(protocol, arrivals, { ...options, ...more }).frames.map((f) => [f.time, f.get(1), f.get('2/1')]);

  test('after the first sync packet, each picture is one frame', () => {
    expect(shown([...picture(1, 0), ...picture(2, 50), ...picture(3, 100), [sync, 150]])).toEqual([
      [0, 1, undefined],
      [1, 1, 1],
      [52, 2, 2],
      [102, 3, 3],
    ]);
  });

  test('when the sync packets stop, what waited is shown, and the rest as it comes', () => {
    expect(shown([[sync], [data(1), 1000], [data(2), 2000], [data(3), timeout + 1]])).toEqual([
      [timeout, 2, undefined],
      [timeout + 1, 3, undefined],
    ]);
  });

  test('with sync: false each packet is a frame', () => {
    expect(shown([[sync], ...picture(1, 10)], { sync: false }).map(([time]) => time)).toEqual([10, 11]);
  });

  test('whatever damaged packets came before, a later one plays', () => {
    const good = fc.constantFrom(sync, data(1), data(2, 2));
    const damage = fc.array(fc.tuple(fc.nat(130), fc.nat(255)), { maxLength: 3 });
    const arrival = fc.tuple(good, damage, fc.nat(140), fc.nat(5000)).map(([packet, bytes, size, time]): Arrival => {
      const copy = Uint8Array.from(packet);
      for (const [at, byte] of bytes) copy[at] = byte;
      return [size % 2 ? copy : copy.subarray(0, size), time];
    });
    const property = fc.property(fc.array(arrival, { maxLength: 30, size: 'max' }), fc.boolean(), (noise, letGo) => {
      const { changes } = receive(protocol, [...noise, [data(77), 20_000]], { ...options, letGo });
      expect(changes).toContainEqual([20_000, 77]);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});

test("another sender's ArtSync holds nothing back", () => {
  const arrivals: Arrival[] = [
    [artSyncBytes(), 0, 'b'],
    [art(5, 0), 10],
  ];
  expect(receive(ARTNET_INPUT, arrivals).changes).toEqual([[10, 5]]);
});

test('ArtSync is ignored while two senders merge', () => {
  const arrivals: Arrival[] = [[artSyncBytes()], [art(1, 0), 5, 'b'], [art(5, 0), 10]];
  expect(receive(ARTNET_INPUT, arrivals).changes.at(-1)).toEqual([10, 5]);
});

test("neither a backup nor another sync universe shows an sACN desk's levels early", () => {
  const { changes } = receive(SACN_INPUT, [
    [sacn(1)],
    [sacnSyncBytes(7000), 1],
    [sacn(2), 10],
    [sacnBytes([99], { cid: 2, priority: 50 }), 11],
    [sacnSyncBytes(7001), 12],
    [sacnSyncBytes(7000), 13],
  ]);
  expect(changes).toEqual([
    [0, 1],
    [13, 2],
  ]);
});
