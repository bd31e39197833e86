import { describe, expect, test } from '@jest/globals';
import { SACN_INPUT, type SacnInputOptions } from '../../../src/sources/network/sacn-input.js';
import { sacnBytes } from '../../support/input-packets.js';
import { receive, source, type Arrival } from './receive.js';

const every500 = (from: number, to: number) => Array.from({ length: (to - from) / 500 + 1 }, (_, i) => from + i * 500);
const end = (cid: number, time: number): Arrival => [sacnBytes([], { cid, sequence: 99, flags: 0x40 }), time];

/** A desk at priority 100, with two channels at 200. */
const desk = (times: number[]) =>
  times.map((time, sequence): Arrival => [sacnBytes([200, 200], { cid: 100, sequence }), time]);

/** A station at priority 150, whose priorities claim only channel 2. */
function station(levelsAt: number[], prioritiesAt: number[]) {
  const packets = [
    ...levelsAt.map((time) => ({ time, slots: [0, 30], startCode: 0 })),
    ...prioritiesAt.map((time) => ({ time, slots: [0, 150], startCode: 0xdd })),
  ].sort((a, b) => a.time - b.time);
  return packets.map(({ time, slots, startCode }, sequence): Arrival => [
    sacnBytes(slots, { cid: 150, priority: 150, sequence, startCode }),
    time,
  ]);
}

/** Each new look of channels 1 and 2, after its time. */
function looks(sources: Arrival[][], options: SacnInputOptions = {}) {
  const { frames } = receive(SACN_INPUT, sources.flat(), { sampling: 1500, ...options });
  const all = frames.map((frame) => [frame.get(1), frame.get(2)].join());
  return all.flatMap((look, i) => (look === all[i - 1] ? [] : `${frames[i].time}: ${look}`));
}

describe('a source that joins while another is showing', () => {
  const showing = desk(every500(0, 5000));

  test('waits for its priorities, and is shown as they come', () => {
    expect(looks([showing, station([2100, 2600], [2900])])).toEqual(['0: 200,200', '2900: 200,30']);
  });

  test('does not wait if its priorities came first', () => {
    expect(looks([showing, station([2200], [2100])])[1]).toBe('2200: 200,30');
  });

  test.each([
    [1500, 3600],
    [9000, 3600],
    [200, 2300],
    [0, 2100],
  ])('with no priorities and a sampling of %d is shown at %d, with no further packet', (sampling, time) => {
    expect(looks([showing, station([2100], [])], { sampling })[1]).toBe(`${time}: 0,30`);
  });

  test('takes over at once when the other ends, with no gap', () => {
    const sources = [desk([0, 500]), station([600], []), [end(100, 700)]];
    expect(looks(sources, { letGo: true })).toEqual(['0: 200,200', '700: 0,30', '3100: ,']);
  });

  test('is never shown if it ends while it waits', () => {
    expect(looks([showing, station([2100], []), [end(150, 2200)]])).toEqual(['0: 200,200']);
  });

  test('waits again after it has ended', () => {
    const sources = [showing, station([200], [100]), [end(150, 300)], station([2100, 2600], [2900])];
    expect(looks(sources).slice(2)).toEqual(['300: 200,200', '2900: 200,30']);
  });
});

test.each([8900, 9200])('after a break a station blacks out nothing, with the desk back at %d', (time) => {
  const sources = [desk([0, time, 9500]), station([200, 9000], [100, 9700])];
  expect(looks(sources)).toEqual(['0: 200,200', '200: 200,30']);
});

describe('levels that have stopped, while their priorities go on,', () => {
  const stalled = station([200], every500(100, 6100));

  test('fall to the next source after 2.5 s', () => {
    expect(looks([desk(every500(0, 5000)), stalled])).toEqual(['0: 200,200', '200: 200,30', '3000: 200,200']);
  });

  test('are let go after 2.5 s', () => {
    expect(looks([stalled], { letGo: true })).toEqual(['200: 0,30', '2700: ,']);
  });

  test('are shown at once when they come back', () => {
    const sources = [desk(every500(0, 5000)), station([200, 4200], every500(100, 4100))];
    expect(looks(sources).at(-1)).toBe('4200: 200,30');
  });

  test('do not spare a backup its wait', () => {
    const { changes } = receive(SACN_INPUT, [...stalled, ...source(50, [5000])], { sampling: 1500 });
    expect(changes.at(-1)).toEqual([6500, 50]);
  });
});
