import { chmod, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from '@jest/globals';
import { dmx4all, dmxKing, enttecOpen, enttecPro, enttecProInput } from 'rx-dmx';
import { createSink } from '../../src/sinks/index.js';
import { universes } from '../support/universes.js';
import { until } from '../support/until.js';
import { pty } from './pty.js';

let folder: string;
let path: string;
let device: Awaited<ReturnType<typeof pty>>;
let stop: () => unknown;

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), 'rx-dmx-pty-'));
  path = join(folder, 'port');
  device = await pty(path);
  stop = () => {};
});

afterEach(async () => {
  await stop();
  await device.unplug();
  await rm(folder, { recursive: true });
});

// Channel 512 is a line feed, which a port that is not raw would translate.
const slots = (first: number) => [first, ...Array(510).fill(0), 10];
const message = (label: number, first: number) => [0x7e, label, 1, 2, 0, ...slots(first), 0xe7];
const commands = (first: number) => slots(first).flatMap((level, i) => [i < 256 ? 0xe2 : 0xe3, i % 256, level]);

test.each([
  [enttecPro, (first: number) => message(6, first)],
  [dmxKing, (first: number) => message(100, first)],
  [dmx4all, commands],
])('%p writes its bytes, and the present look within 3 s of a replugging', async (create, bytesOf) => {
  const states: string[] = [];
  const sink = createSink(create({ path }), { onStatus: ({ state }) => states.push(state) });
  stop = () => sink.close();
  sink.next({ 1: 11, 512: 10 });
  expect(await device.received(bytesOf(11).length)).toEqual(bytesOf(11));

  await device.unplug();
  await until(() => states.includes('lost'));
  sink.next({ 1: 99 });
  device = await pty(path);
  const pluggedIn = performance.now();
  expect(await device.received(bytesOf(99).length)).toEqual(bytesOf(99));
  expect(performance.now() - pluggedIn).toBeLessThan(3000);
});

test('DMXKing ports A and B share the port, and both come back after a replugging', async () => {
  const sink = createSink({ 1: dmxKing({ path, port: 'A' }), 2: dmxKing({ path, port: 'B' }) }, { onStatus() {} });
  stop = () => sink.close();
  sink.next({ 1: 1, 512: 10, '2/1': 2, '2/512': 10 });
  const messages = async () => {
    const bytes = await device.received(3 * 518);
    return [0, 518, 1036].map((at) => bytes.slice(at, at + 518));
  };
  const both = expect.arrayContaining([message(100, 1), message(101, 2)]);
  expect(await messages()).toEqual(both);
  await device.unplug();
  device = await pty(path);
  expect(await messages()).toEqual(both);
});

test("the Enttec Pro's input is received, before and after a replugging", async () => {
  const seen: unknown[] = [];
  const subscription = enttecProInput({ path }).subscribe((frame) => seen.push([frame.get(1), frame.get(512)]));
  stop = () => subscription.unsubscribe();
  for (const level of [1, 2]) {
    expect(await device.received(6)).toEqual([0x7e, 8, 1, 0, 0, 0xe7]);
    device.send([0x7e, 5, 2, 2, 0, 0, ...slots(level), 0xe7]);
    await until(() => seen.length === level);
    expect(seen.at(-1)).toEqual([level, 10]);
    await device.unplug();
    device = await pty(path);
  }
});

test('a wrong path, a plain file and a busy port each give the remedy', async () => {
  const open = (at: string) => enttecPro({ path: at }).open!();
  await expect(open(join(folder, 'nothing'))).rejects.toThrow(/no such port.*listSerialPorts/);
  await writeFile(join(folder, 'file'), '');
  await expect(open(join(folder, 'file'))).rejects.toThrow('not the port of a serial adapter');
  const first = enttecPro({ path });
  stop = () => first.close!();
  await first.open!();
  await expect(open(path)).rejects.toThrow(/busy. Close the program/);
});

test('no permission gives the remedy', async () => {
  // Root may open anything, so it steps down for this one call, once the native package is loaded.
  await import('serialport');
  await chmod(path, 0);
  const isRoot = process.geteuid!() === 0;
  if (isRoot) process.seteuid!('nobody');
  try {
    await expect(enttecPro({ path }).open!()).rejects.toThrow(/no permission.*dialout/);
  } finally {
    if (isRoot) process.seteuid!(0);
  }
});

test('enttecOpen says so when the port cannot make a break', async () => {
  const driver = enttecOpen({ path });
  stop = () => driver.close!();
  await driver.open!();
  await expect(driver.write(universes({ 1: {} }))).rejects.toThrow(/set break.*not the port of a serial adapter/);
});
