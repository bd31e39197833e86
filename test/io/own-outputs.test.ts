import dgram from 'node:dgram';
import { once } from 'node:events';
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { artnet, bbdmx, ddp, sacn, type Driver } from 'rx-dmx';
import { isOwnOutput, type HeardPacket } from '../../src/io/own-outputs.js';
import { createArtDmx, updateArtDmx } from '../../src/protocols/artnet/dmx.js';
import { SentArtDmx } from '../../src/protocols/artnet/sent.js';
import { universes } from '../support/universes.js';

const host = '127.0.0.1';
const opened: Driver[] = [];
let socket: dgram.Socket;
let port: number;
let warnings: string[];

async function send(driver: Driver): Promise<HeardPacket> {
  opened.push(driver);
  await driver.open!();
  const [[bytes, from]] = await Promise.all([once(socket, 'message'), driver.write(universes({ 1: { 1: 9 } }))]);
  return { bytes, address: from.address, port: from.port };
}

beforeEach(async () => {
  socket = dgram.createSocket('udp4').bind(0, host);
  await once(socket, 'listening');
  port = socket.address().port;
  warnings = [];
  jest.spyOn(process, 'emitWarning').mockImplementation((warning) => void warnings.push(`${warning}`));
  jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate', 'performance'] });
});

afterEach(async () => {
  await Promise.all(opened.splice(0).map((driver) => driver.close!()));
  socket.close();
  jest.runOnlyPendingTimers();
  jest.useRealTimers();
  jest.restoreAllMocks();
});

test.each([artnet, sacn, ddp, bbdmx])('two of %p to one device get one warning that names both', async (create) => {
  const [first, second] = [create({ host, port }), create({ host: 'localhost', port })];
  await send(first);
  await send(second);
  await second.close!();
  await send(second);
  jest.advanceTimersByTime(1000);
  expect(warnings).toEqual([expect.stringContaining(`"${first.name}" and "${second.name}"`)]);
});

test.each([
  ['another universe', artnet, { universe: 1 }],
  ['a backup at another priority', sacn, { priority: 90 }],
  ['a source of single channels', sacn, { channelPriority: { 1: 100 } }],
  ['a preview', sacn, { preview: true }],
])('%s is no rival', async (_, create, options) => {
  await send(create({ host, port }));
  await send(create({ host, port, ...options }));
  jest.advanceTimersByTime(1000);
  expect(warnings).toEqual([]);
});

test('an output that takes over from one that is closing is no rival', async () => {
  await send(artnet({ host, port }));
  await send(artnet({ host, port }));
  await opened[0].close!();
  jest.advanceTimersByTime(1000);
  expect(warnings).toEqual([]);
});

test('sACN is known as our own by its CID, until a moment after the close', async () => {
  const packet = await send(sacn({ host, port }));
  const stranger = { ...packet, bytes: packet.bytes.map((byte, index) => (index === 37 ? ~byte : byte)) };
  await opened[0].close!();
  expect([packet, stranger].map(isOwnOutput)).toEqual([true, false]);
  jest.advanceTimersByTime(1000);
  expect(isOwnOutput(packet)).toBe(false);
});

test('Art-Net is known as our own by its address and port', async () => {
  const packet = await send(artnet({ host, port }));
  const others = [
    { ...packet, port },
    { ...packet, address: '192.0.2.77' },
  ];
  expect([packet, ...others].map(isOwnOutput)).toEqual([true, false, false]);
});

test('on a shared port, Art-Net is known by the bytes of the latest packets', () => {
  const sent = new SentArtDmx();
  const packet = createArtDmx(3);
  const copies = Array.from({ length: 17 }, () => {
    updateArtDmx(packet, new Uint8Array(512));
    sent.add(packet);
    return packet.slice();
  });
  packet[529] = 1;
  const heard = [copies[16], copies[1], copies[0], packet, Uint8Array.of(1)];
  expect(heard.map((bytes) => sent.has(bytes))).toEqual([true, true, false, false, false]);
});
