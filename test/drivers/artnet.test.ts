import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { artnet, type Driver } from 'rx-dmx';
import { udpReceiver, type UdpReceiver } from '../support/udp.js';
import { universes } from '../support/universes.js';

let receiver: UdpReceiver;
let driver: Driver | undefined;

async function openArtnet(options = {}) {
  driver = artnet({ host: receiver.host, port: receiver.port, ...options });
  await driver.open?.();
  return driver;
}

const headers = async (count: number) =>
  (await receiver.received(count)).map((packet) => `address ${packet.readUInt16LE(14)} sequence ${packet[12]}`);

beforeEach(async () => {
  receiver = await udpReceiver();
});

afterEach(async () => {
  jest.restoreAllMocks();
  await Promise.all([driver?.close?.(), receiver.close()]);
});

test('channels 1 and 512 are the first and last slots, on Port-Address 0 by default', async () => {
  await (await openArtnet()).write(universes({ 1: { 1: 0x11, 512: 0x22 } }));
  const [packet] = await receiver.received(1);
  expect(packet.toString('hex')).toBe(`4172742d4e6574000050000e01000000020011${'00'.repeat(510)}22`);
});

test('each Port-Address counts its own sequence, across a reopening', async () => {
  const driver = await openArtnet({ universe: 255 });
  await driver.write(universes({ 1: {} }));
  await driver.close?.();
  await driver.open?.();
  await driver.write(universes({ 1: {}, 3: {} }));
  expect(await headers(3)).toEqual(['address 255 sequence 1', 'address 255 sequence 2', 'address 257 sequence 1']);
});

test('a universe past Port-Address 32767 is left out with one warning, and the others play on', async () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const driver = await openArtnet({ universe: 32767 });
  await driver.write(universes({ 1: {}, 2: {} }));
  await driver.write(universes({ 2: {} }));
  await driver.write(universes({ 1: {} }));
  expect(await headers(2)).toEqual(['address 32767 sequence 1', 'address 32767 sequence 2']);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('universe 2: its Port-Address, 32768')]]);
});

test('the defaults are port 6454, 44 fps and a keep-alive of 800 ms', () => {
  expect(artnet({ host: 'localhost' })).toMatchObject({
    name: 'Art-Net at localhost:6454',
    maxFps: 44,
    keepAlive: 800,
  });
});

test('the pacing can be changed or switched off', () => {
  expect(artnet({ host: 'localhost', maxFps: 90, keepAlive: Infinity })).toMatchObject({
    maxFps: 90,
    keepAlive: undefined,
  });
});

test.each([
  [{ host: undefined }, 'host of artnet is undefined'],
  [{ host: '' }, "host of artnet is ''"],
  [{ host: '127.0.1' }, "host of artnet is '127.0.1'"],
  [{ host: '127.0.0.1:6454' }, 'without a port'],
  [{ port: 0 }, 'port of artnet is 0'],
  [{ universe: 32768 }, 'universe of artnet is 32768'],
  [{ maxFps: 0 }, 'maxFps of artnet is 0'],
  [{ keepAlive: NaN }, 'keepAlive of artnet is NaN'],
  [{ univers: 1 }, "no option 'univers'"],
])('%j throws when the driver is built', (options, message) => {
  expect(() => artnet({ host: '127.0.0.1', ...options } as never)).toThrow(message);
});
