import { createHook } from 'node:async_hooks';
import { afterEach, expect, jest, test } from '@jest/globals';
import { dmx4all, dmxKing, enttecOpen, enttecPro, listSerialPorts } from 'rx-dmx';
import type { Driver } from '../../src/drivers/driver.js';
import { fakeSerial } from '../support/serial.js';
import { universes } from '../support/universes.js';
import { until } from '../support/until.js';

const path = '/dev/fake';
const device = () => fakeSerial.device(path);
const look = universes({ 1: { 1: 11, 512: 22 } });
const slots = [11, ...Array(510).fill(0), 22];
const message = (label: number) => [0x7e, label, 0x01, 0x02, 0x00, ...slots, 0xe7];
const opened: Driver[] = [];

async function open(driver: Driver) {
  opened.push(driver);
  await driver.open!();
  return driver;
}

afterEach(async () => {
  await Promise.all(opened.splice(0).map((driver) => driver.close!()));
  expect(fakeSerial.openHandles).toBe(0);
  fakeSerial.reset();
  jest.restoreAllMocks();
});

test('enttecPro sends label 6 and nothing else, which would stop its output', async () => {
  await (await open(enttecPro({ path }))).write(look);
  expect(device().bytes).toEqual(message(6));
  expect(device().calls).toEqual(['open 250000 8N2', 'write 518', 'drain']);
});

test('a write is done only when the port has drained', async () => {
  const driver = await open(enttecPro({ path }));
  let drain = () => {};
  device().draining = new Promise<void>((resolve) => (drain = resolve));
  const onDone = jest.fn();
  const writing = Promise.resolve(driver.write(look)).then(onDone);
  await until(() => device().calls.includes('drain'));
  await device().call('a turn passes');
  expect(onDone).not.toHaveBeenCalled();
  drain();
  await writing;
});

test('dmxKing with no port sends universe 1 to A and 2 to B', async () => {
  await (await open(dmxKing({ path }))).write(universes({ 1: { 1: 11, 512: 22 }, 2: { 1: 11, 512: 22 } }));
  expect(device().bytes).toEqual([...message(100), ...message(101)]);
});

const openBoth = () => Promise.all([open(dmxKing({ path, port: 'A' })), open(dmxKing({ path, port: 'B' }))]);

test('ports A and B take turns on one handle, which stays open for the last of them', async () => {
  const [a, b] = await openBoth();
  await Promise.all([a.write(look), b.write(look)]);
  await a.close!();
  await b.write(look);
  expect(device().writes).toEqual([message(100), message(101), message(101)]);
  expect(device().calls.join()).toBe('open 250000 8N2,write 518,drain,write 518,drain,write 518,drain');
});

test.each(['unplugged', 'hung'])('ports A and B come back one by one after the device was %s', async (fault) => {
  const [a, b] = await openBoth();
  if (fault === 'hung') device().draining = new Promise(() => {});
  else device().isPluggedIn = false;
  const failure = expect(a.write(look)).rejects.toThrow('Cannot write to /dev/fake');
  await until(() => device().calls.includes(fault === 'hung' ? 'drain' : 'close'));
  await a.close!();
  await failure;
  Object.assign(device(), { isPluggedIn: true, draining: Promise.resolve() });
  await a.open!();
  await expect(b.write(look)).rejects.toThrow('Cannot write to /dev/fake');
  await b.close!();
  await b.open!();
  await Promise.all([a.write(look), b.write(look)]);
  expect(device().writes.slice(-2)).toEqual([message(100), message(101)]);
});

test('two drivers cannot have the same output', async () => {
  await open(dmxKing({ path, port: 'A' }));
  for (const driver of [dmxKing({ path, port: 'A' }), dmxKing({ path }), enttecPro({ path })]) {
    await expect(open(driver)).rejects.toThrow('the port is busy');
  }
});

test.each([undefined, true])('enttecOpen with rts %s sends break, release, start code and data', async (rts) => {
  await (await open(enttecOpen({ path, rts }))).write(look);
  const sets = [`set brk=true rts=${rts ?? false}`, `set brk=false rts=${rts ?? false}`];
  expect(device().calls).toEqual(['open 250000 8N2', ...sets, 'write 513', 'drain']);
  expect(device().bytes).toEqual([0, ...slots]);
});

test('enttecOpen never breaks into a frame that is still leaving, and refreshes a still look', async () => {
  const driver = await open(enttecOpen({ path }));
  await driver.write(look);
  await driver.write(look);
  const [, , release, , , nextBreak] = device().times;
  expect(nextBreak - release).toBeGreaterThan(24.5);
  expect(driver).toMatchObject({ maxFps: 30, keepAlive: 0 });
});

test('dmx4all sends every channel after each opening, and then only changes', async () => {
  const driver = await open(dmx4all({ path }));
  await driver.write(look);
  await driver.write(look);
  await driver.write(universes({ 1: { 1: 11, 256: 1, 257: 2 } }));
  await driver.close!();
  await driver.open!();
  await driver.write(look);
  const [all, changes, again] = device().writes;
  expect(device().calls[0]).toBe('open 38400 8N1');
  expect([all.length, ...all.slice(0, 6), ...all.slice(-3)]).toEqual([1536, 0xe2, 0, 11, 0xe2, 1, 0, 0xe3, 255, 22]);
  expect(changes).toEqual([0xe2, 255, 1, 0xe3, 0, 2, 0xe3, 255, 0]);
  expect(again).toEqual(all);
});

const drivers = [enttecPro, dmxKing, enttecOpen, dmx4all];

test.each(drivers)('%p finds an unplugged device within a second, even with a still look', async (create) => {
  const driver = await open(create({ path }));
  await driver.write(look);
  device().isPluggedIn = false;
  await expect(driver.write(look)).rejects.toThrow('check the interface and its USB cable');
  expect(driver.keepAlive).toBeLessThanOrEqual(1000);
});

test.each(drivers)('%p leaves out a universe that it does not have, with one warning', async (create) => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const driver = await open(create({ path }));
  await driver.write(universes({ 1: {}, 3: { 1: 99 } }));
  await driver.write(universes({ 3: { 1: 99 } }));
  expect(device().writes).toHaveLength(1);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('leaves out universe 3')]]);
});

test('bad options throw when the driver is made', () => {
  for (const create of drivers) expect(() => create({ path: '' })).toThrow("is '': use a serial port such as");
  expect(() => dmxKing({ path, port: 'a' as never })).toThrow("The port of dmxKing is 'a': use 'A' or 'B'");
  expect(() => enttecOpen({ path, rts: 1 as never })).toThrow('use true or false');
  expect(() => enttecPro({ path, port: 'A' } as never)).toThrow("enttecPro has no option 'port'");
});

test('listSerialPorts puts USB devices first', async () => {
  const usb = { path: 'COM3', manufacturer: 'ENTTEC', serialNumber: 'EN1', vendorId: '0403', productId: '6001' };
  fakeSerial.listing = [{ path: 'COM1' }, { ...usb, pnpId: 'FTDIBUS' }];
  expect(await listSerialPorts()).toEqual([usb, { path: 'COM1' }]);
});

test.each([
  [enttecPro, [0x7e, 6, 25, 0, 0, 11, ...Array(23).fill(0), 0xe7]],
  [dmxKing, [0x7e, 100, 25, 0, 0, 11, ...Array(23).fill(0), 0xe7]],
  [enttecOpen, [0, 11, 0]],
  [dmx4all, [0xe2, 0, 11, 0xe2, 1, 0]],
])('%p sends only the channels asked for, padded where the device needs 24', async (create, bytes) => {
  await (await open(create({ path, channels: 2 }))).write(universes({ 1: { 1: 11, 3: 33 } }));
  expect(device().bytes).toEqual(bytes);
});

test('enttecOpen needs no timer when the last frame has left, and one when it has not', async () => {
  const driver = await open(enttecOpen({ path }));
  let timers = 0;
  const hook = createHook({ init: (_, type) => void (type === 'Timeout' && timers++) }).enable();
  await driver.write(look);
  const afterFirst = timers;
  await driver.write(look);
  hook.disable();
  expect(afterFirst).toBe(0);
  expect(timers).toBeLessThanOrEqual(1);
});

test('enttecOpen lets the last frame leave before it closes, and a close does not undo a later open', async () => {
  const driver = await open(enttecOpen({ path }));
  await driver.write(look);
  await driver.close!();
  const [, , release, , , close] = device().times;
  expect(close - release).toBeGreaterThan(24.5);
  await driver.open!();
  await driver.write(look);
  await Promise.all([driver.close!(), driver.open!()]);
  expect(device().isOpen).toBe(true);
});

test('Windows\' "Access denied" means busy on opening, and unplugged later', async () => {
  const driver = await open(enttecPro({ path }));
  jest.spyOn(device(), 'call').mockRejectedValue(new Error('Access denied'));
  await expect(driver.write(look)).rejects.toThrow('check the interface and its USB cable');
  await expect(driver.open!()).rejects.toThrow('the port is busy');
});
