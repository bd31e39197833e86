// `universe.universe`, the Buffer in which node-dmx keeps its levels.
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { createSink, nullDriver } from 'rx-dmx';
import { DMX } from 'rx-dmx/node-dmx';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

function open() {
  const sent: number[][] = [];
  const universe = new DMX().addUniverse('a', { write: (all) => void sent.push([...all.get(1).subarray(0, 3)]) });
  const wire = () => jest.advanceTimersByTimeAsync(30).then(() => sent.at(-1));
  return { universe, wire };
}

test('one real Buffer follows every way of setting levels', () => {
  const { universe } = open();
  universe.update({ 512: 4 });
  const bytes = universe.universe;
  expect([Buffer.isBuffer(bytes), bytes.length, bytes[512]]).toEqual([true, 513, 4]);
  universe.updateAll(9);
  universe.update({ 1: 300 });
  universe.next({ 2: 20 });
  expect([...bytes.subarray(0, 4)]).toEqual([0, 255, 20, 9]);
  expect(JSON.parse(JSON.stringify(universe)).universe.data).toEqual([...bytes]);
});

test('what is written into it is sent, with no event, and the later of a write and an update wins', async () => {
  const { universe, wire } = open();
  const heard = jest.fn();
  universe.on('update', heard).universe.fill(5);
  expect([await wire(), heard.mock.calls]).toEqual([[5, 5, 5], []]);
  universe.universe.set([1, 1, 1], 1);
  universe.update({ 1: 2, 2: 2 });
  universe.universe[2] = 3;
  expect([universe.get(2), await wire()]).toEqual([3, [2, 3, 1]]);
});

test('a Buffer that replaces it is the look, and stays live', async () => {
  const { universe, wire } = open();
  universe.update({ 1: 50, 3: 50 });
  const saved = Buffer.from([0, 0, 7]);
  universe.universe = saved;
  expect(await wire()).toEqual([0, 7, 0]);
  saved[1] = 8;
  expect(await wire()).toEqual([8, 7, 0]);
  expect(() => (universe.universe = null)).toThrow('a Buffer of 513 bytes');
});

test('stop sends the last write and leaves no timer, and start watches again', async () => {
  const { universe, wire } = open();
  universe.universe[1] = 1;
  universe.stop();
  expect([await wire(), jest.getTimerCount()]).toEqual([[1, 0, 0], 0]);
  universe.universe[2] = 2;
  universe.start();
  universe.universe[3] = 3;
  expect(await wire()).toEqual([1, 2, 3]);
});

test('it shows what others put on a shared sink, and does not undo that', async () => {
  const sink = createSink(nullDriver());
  const bytes = new DMX().addUniverse('a', sink).universe;
  sink.next({ 1: 10 });
  bytes[2] = 20;
  await jest.advanceTimersByTimeAsync(30);
  expect([bytes[1], sink.get(1), sink.get(2)]).toEqual([10, 10, 20]);
});
