import { once } from 'node:events';
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { DMX } from 'rx-dmx/node-dmx';
import { recordingDriver } from 'rx-dmx/testing';
import { fakeSerial } from '../support/serial.js';
import { until } from '../support/until.js';

const PATH = '/dev/fake';
const opened: DMX[] = [];
const add = (...given: unknown[]) => opened[opened.push(new DMX()) - 1].addUniverse('a', ...given);
const next = (dev, event: string) => new Promise((resolve) => dev.once(event, resolve));

beforeEach(() => {
  fakeSerial.reset();
  jest.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(async () => {
  await Promise.all(opened.splice(0).map((dmx) => dmx.close()));
  jest.restoreAllMocks();
});

test.each(['enttec-usb-dmx-pro', 'enttec-open-usb-dmx', 'dmxking-ultra-dmx-pro', 'dmx4all'])(
  'the dev of %s follows the device as it opens, is lost, returns and closes',
  async (driver) => {
    const universe = add(driver, PATH);
    const { dev } = universe;
    const heard: unknown[] = [];
    for (const event of ['open', 'close'])
      dev.on(event, (cause) => heard.push([event, dev.isOpen, cause?.disconnected]));
    expect([dev.isOpen, dev.path]).toEqual([false, PATH]);
    await next(dev, 'open');
    fakeSerial.device(PATH).isPluggedIn = false;
    universe.update({ 1: 1 });
    await next(dev, 'close');
    fakeSerial.device(PATH).isPluggedIn = true;
    await next(dev, 'open');
    await new Promise((resolve) => dev.close(resolve));
    expect(heard).toEqual([
      ['open', true, undefined],
      ['close', false, true],
      ['open', true, undefined],
      ['close', false, undefined],
    ]);
    await new Promise((resolve) => dev.open(resolve));
    expect(fakeSerial.openHandles).toBe(1);
  },
);

test('an absent device is an error for whoever listens, and is not open', async () => {
  fakeSerial.device(PATH).isPluggedIn = false;
  const { dev } = add('enttec-usb-dmx-pro', PATH);
  const [error] = await once(dev, 'error');
  expect([error.message, dev.isOpen]).toEqual([expect.stringContaining(PATH), false]);
});

test('a driver that opens at once is still heard to open, and null has no dev', async () => {
  const { dev } = add(recordingDriver());
  await once(dev, 'open');
  expect([dev.isOpen, add('null').dev]).toEqual([true, undefined]);
});

test('a program that reconnects with a new universe gets the device, and the old look never returns', async () => {
  const device = fakeSerial.device(PATH);
  device.isPluggedIn = false;
  const old = add('enttec-usb-dmx-pro', PATH);
  old.update({ 1: 11 });
  await once(old.dev, 'error');
  const fresh = add('enttec-usb-dmx-pro', PATH);
  fresh.update({ 1: 22 });
  await once(fresh.dev, 'error');
  device.isPluggedIn = true;
  await until(() => device.writes.length > 0 && old.isStopped);
  expect([fresh.dev.isOpen, new Set(device.writes.map((bytes) => bytes[5]))]).toEqual([true, new Set([22])]);

  await new Promise((resolve) => fresh.close(resolve));
  old.start();
  await until(() => device.writes.at(-1)![5] === 11);
});

test('the two ports of a DMXKing are no rivals', async () => {
  fakeSerial.device(PATH).isPluggedIn = false;
  const devs = ['A', 'B'].map((port) => add('dmxking-ultra-dmx-pro', PATH, { port }).dev);
  await Promise.all(devs.map((dev) => once(dev, 'error')));
  fakeSerial.device(PATH).isPluggedIn = true;
  await until(() => devs.every((dev) => dev.isOpen));
  expect(fakeSerial.openHandles).toBe(1);
});
