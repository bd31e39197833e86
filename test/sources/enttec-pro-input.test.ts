import { afterEach, expect, jest, test } from '@jest/globals';
import { firstValueFrom, Subscription } from 'rxjs';
import type { Frame } from '../../src/core/levels/frame.js';
import { enttecProInput } from 'rx-dmx';
import { fakeSerial } from '../support/serial.js';
import { until } from '../support/until.js';

const path = '/dev/fake';
const received = (level: number, status = 0) => [0x7e, 5, 4, 0, status, 0, level, 200, 0xe7];
let subscription = Subscription.EMPTY;

function listen() {
  const frames: Frame[] = [];
  const onDrop = jest.fn();
  subscription = enttecProInput({ path, onDrop }).subscribe((frame) => frames.push(frame));
  return { device: fakeSerial.device(path), frames, onDrop };
}

afterEach(async () => {
  subscription.unsubscribe();
  await until(() => fakeSerial.openHandles === 0);
  fakeSerial.reset();
  jest.restoreAllMocks();
});

test('it asks for every frame, emits them, and counts what it drops', async () => {
  const { device, frames, onDrop } = listen();
  await until(() => device.writes.length > 0);
  device.send([1, 2, ...received(10), ...received(66, 1), 3, ...received(20)]);
  await until(() => frames.length === 2);
  expect(device.bytes).toEqual([0x7e, 8, 1, 0, 0, 0xe7]);
  expect(frames.map((frame) => [frame.get(1), frame.get(2), frame.get(512)].join())).toEqual(['10,200,0', '20,200,0']);
  expect(onDrop.mock.calls.map(String)).toEqual(['malformed,1', 'corrupt,1', 'malformed,2']);
});

test('after an unplugging it warns once, reopens, and forgets half a message', async () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const { device, frames, onDrop } = listen();
  await until(() => device.calls.includes('drain'));
  device.send([0x7e, 5, 2, 2]);
  await until(() => device.incoming.length === 0 && device.calls.length > 3);
  device.isPluggedIn = false;
  await until(() => device.calls.filter((call) => call.startsWith('open')).length > 2);
  device.isPluggedIn = true;
  await until(() => device.writes.length === 2);
  device.send(received(30));
  await until(() => frames.length === 1);
  expect(frames[0].get(1)).toBe(30);
  expect(onDrop).not.toHaveBeenCalled();
  expect(warn).toHaveBeenCalledTimes(1);
});

test('a port that cannot be opened at first is an error', async () => {
  fakeSerial.device(path).isPluggedIn = false;
  await expect(firstValueFrom(enttecProInput({ path }))).rejects.toThrow('there is no such port');
});

test('unsubscribing during the open leaves no handle and sends nothing', async () => {
  const { device } = listen();
  subscription.unsubscribe();
  await until(() => device.calls.includes('close'));
  expect(device.writes).toEqual([]);
});
