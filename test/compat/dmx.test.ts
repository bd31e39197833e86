import { EventEmitter } from 'node:events';
import { promisify } from 'node:util';
import { expect, jest, test } from '@jest/globals';
import { of } from 'rxjs';
import { createSink, nullDriver, tween } from 'rx-dmx';
import { DMX } from 'rx-dmx/node-dmx';
import { fakeSerial } from '../support/serial.js';
import { udpReceiver } from '../support/udp.js';
import { until } from '../support/until.js';

const close = (universe) => promisify(universe.close).call(universe);

test('events are synchronous, and universeToObject has channels 1 to 512', () => {
  const [dmx, heard] = [new DMX({ devices: { par: { channels: ['uv'] } } }), jest.fn()];
  dmx.on('update', heard).on('updateAll', heard).addUniverse('a', 'null');
  dmx.updateAll('a', 3);
  dmx.update('a', { 512: 9 });
  dmx.update('a', {}, { by: 'desk' });
  expect(heard.mock.calls).toEqual([
    ['a', 3],
    ['a', { 512: 9 }, {}],
    ['a', {}, { by: 'desk' }],
  ]);
  expect(Object.values(dmx.universeToObject('a'))).toEqual([...Array(511).fill(3), 9]);
  expect(Object.keys(dmx.devices)).toEqual([...Object.keys(DMX.devices), 'par']);
  expect(() => dmx.update('b', {})).toThrow("There is no universe 'b': use a, or add it first.");
});

test('a registered driver is built with its id and options, and heard', () => {
  class Old extends EventEmitter {
    constructor(...given) {
      super();
      this.given = given;
    }
    update = (...given) => this.emit('update', ...given);
  }
  const [dmx, heard] = [new DMX(), jest.fn()];
  dmx.on('update', heard).registerDriver('old', Old);
  expect(dmx.addUniverse('a', 'old', 'id', { x: 1 }).given).toEqual(['id', { x: 1 }]);
  dmx.update('a', { 1: 2 });
  expect(heard.mock.calls).toEqual([['a', { 1: 2 }, {}]]);
});

test('old and new code share a universe and a sink', async () => {
  const sink = createSink(nullDriver());
  sink.next({ 2: 7 });
  const universe = new DMX().addUniverse('a', sink);
  universe.update({ 1: 100 });
  of(0, 50)
    .pipe(tween({ 1: 200 }, 100, { from: universe }))
    .subscribe(universe);
  expect([sink.get(1), universe.get(2)]).toEqual([150, 7]);
  await close(universe);
  sink.next({ 1: 1 });
  expect(sink.get(1)).toBe(1);
});

test.each([
  ['artnet', (packet) => packet[14] === 3 && packet[18] === 99],
  ['sacn', (packet) => packet[114] === 3 && packet[126] === 99],
  ['bbdmx', (packet) => packet.toString().startsWith('512 99 0')],
])('%s sends what was set while it was stopped', async (driver, isExpected) => {
  const { host, port, packets, close: closeReceiver } = await udpReceiver();
  const universe = new DMX().addUniverse('a', driver, host, { host, port: `${port}`, universe: 3, dmx_speed: 20 });
  universe.stop();
  universe.update({ 1: 99 });
  universe.start();
  await close(universe);
  await until(() => packets.some(isExpected));
  expect(universe.interval).toBe(driver === 'sacn' ? undefined : 50);
  await closeReceiver();
});

test.each([
  ['enttec-usb-dmx-pro', undefined, [0x7e, 6, 1, 2, 0, 99]],
  ['dmxking-ultra-dmx-pro', undefined, [0x7e, 6, 1, 2, 0, 99]],
  ['dmxking-ultra-dmx-pro', 'B', [0x7e, 101, 1, 2, 0, 99]],
  ['enttec-open-usb-dmx', undefined, [0, 99]],
  ['dmx4all', undefined, [0xe2, 0, 99]],
])('%s on port %s speaks its protocol', async (driver, port, bytes) => {
  fakeSerial.reset();
  const universe = new DMX().addUniverse('a', driver, '/dev/fake', { port });
  universe.update({ 1: 99 });
  await close(universe);
  expect([...fakeSerial.device('/dev/fake').bytes].join()).toContain(bytes.join());
});

test('a failed open is a warning, and the universe still keeps levels', async () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const universe = new DMX().addUniverse('a', { open: () => Promise.reject(new Error('unplugged')), write() {} });
  await until(() => warn.mock.calls.length > 0);
  warn.mockRestore();
  universe.update({ 1: 5 });
  expect(universe.get(1)).toBe(5);
  await expect(close(universe)).rejects.toThrow('unplugged');
});

test('a driver instance of dmx-ts is started, heard and closed', async () => {
  const calls: string[] = [];
  class Lamp extends EventEmitter {
    init = async () => void calls.push('init');
    close = async () => void calls.push('close');
    update = (...given) => this.emit('update', ...given);
    updateAll() {}
    get = () => 7;
  }
  const [dmx, lamp, heard] = [new DMX(), new Lamp(), jest.fn()];
  expect(await dmx.on('update', heard).addUniverse('a', lamp)).toBe(lamp);
  dmx.update('a', { 1: 2 });
  expect([heard.mock.calls, dmx.universeToObject('a')[1]]).toEqual([[['a', { 1: 2 }, {}]], 7]);
  await dmx.close();
  expect(calls).toEqual(['init', 'close']);

  lamp.init = () => Promise.reject(new Error('unplugged'));
  await expect(dmx.addUniverse('b', lamp)).rejects.toThrow('unplugged');
  expect(Object.keys(dmx.universes)).toEqual(['a']);
});
