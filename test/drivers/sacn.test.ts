import dgram from 'node:dgram';
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { clock, sacn, tween, writeTo, type Driver } from 'rx-dmx';
import { lastValueFrom } from 'rxjs';
import { udpReceiver, type UdpReceiver } from '../support/udp.js';
import { universes } from '../support/universes.js';
import { until } from '../support/until.js';

const cid = '00112233-4455-6677-8899-aabbccddeeff';
const PREAMBLE = '001000004153432d45312e3137000000';
const CID = '00112233445566778899aabbccddeeff';
const NAME = '72782d646d78'.padEnd(128, '0');

let receiver: UdpReceiver;
let driver: Driver;

async function openSacn(options = {}) {
  driver = sacn({ host: receiver.host, port: receiver.port, ...options });
  await driver.open?.();
}

/** Keeps packets off the network, and lists them. */
function interceptSends() {
  const wire = { sent: [] as { address: string; packet: Buffer }[], error: null as Error | null };
  const send = (packet: Uint8Array, _port: number, address: string, done?: (error: Error | null) => void) => {
    wire.sent.push({ address, packet: Buffer.from(packet) });
    done?.(wire.error);
  };
  jest.spyOn(dgram.Socket.prototype, 'send').mockImplementation(send as never);
  return wire;
}

beforeEach(async () => {
  receiver = await udpReceiver();
});

afterEach(async () => {
  await Promise.all([driver?.close?.(), receiver.close()]);
  jest.restoreAllMocks();
});

test('channels 1 and 512 are the first and last slots of a data packet', async () => {
  await openSacn({ cid });
  await driver.write(universes({ 1: { 1: 0x11, 512: 0x22 } }));
  expect((await receiver.received(1))[0].toString('hex')).toBe(
    `${PREAMBLE}726e00000004${CID}725800000002${NAME}64000001000001720b02a10000000102010011${'00'.repeat(510)}22`,
  );
});

test('multicast sends data, one sync and discovery, each to its group', async () => {
  const { sent } = interceptSends();
  await openSacn({ host: undefined, cid, universe: 255, sync: 7000 });
  await driver.write(universes({ 1: {}, 2: {} }));
  expect(
    sent.map(({ address, packet }) => [
      address,
      packet.toString('hex', packet.length === 638 ? 109 : 0, packet.length === 638 ? 124 : undefined),
    ]),
  ).toEqual([
    ['239.255.0.255', '1b58010000ff720b02a10000000102'],
    ['239.255.1.0', '1b5801000100720b02a10000000102'],
    ['239.255.27.88', `${PREAMBLE}702100000008${CID}700b00000001011b580000`],
    ['239.255.250.214', `${PREAMBLE}706e00000008${CID}705800000002${NAME}00000000700e00000001000000ff01001b58`],
  ]);
});

test('discovery lists every live universe each 10 s, 512 to a page', async () => {
  const { sent } = interceptSends();
  const now = jest.spyOn(performance, 'now').mockReturnValue(0);
  await openSacn({ host: undefined });
  await driver.write(new Map(Array.from({ length: 513 }, (_, index) => [index + 1, new Uint8Array(512)])));
  for (const time of [9_999, 10_000, 10_001]) {
    now.mockReturnValue(time);
    await driver.write(universes({ 1: {} }));
  }
  const pages = sent.filter(({ address }) => address === '239.255.250.214');
  const message = [
    [1144, '00010001'],
    [122, '01010201'],
  ];
  expect(pages.map(({ packet }) => [packet.length, packet.toString('hex', 118, 122)])).toEqual([
    ...message,
    ...message,
  ]);
});

test('with a host, nothing goes to multicast', async () => {
  const { sent } = interceptSends();
  await openSacn({ sync: true });
  await driver.write(universes({ 1: {} }));
  await driver.close?.();
  expect(sent.map(({ address }) => address)).toEqual(Array(5).fill('127.0.0.1'));
});

test('a show closes with the last look, three terminations, then nothing', async () => {
  const { host, port, packets } = receiver;
  driver = sacn({ host, port });
  await lastValueFrom(clock().pipe(tween({ 1: 255 }, 50), writeTo(driver)));
  await driver.close?.();
  // The marker arrives behind anything else that was sent.
  await openSacn({ priority: 1 });
  await driver.write(universes({ 1: {} }));
  await until(() => packets.at(-1)?.[108] === 1);
  const show = packets.slice(0, -1);
  expect(show.map((packet) => packet[112])).toEqual([...Array(show.length - 3).fill(0), 0x40, 0x40, 0x40]);
  expect(show.at(-4)?.[126]).toBe(255);
  expect(show.map((packet) => packet[111])).toEqual(show.map((_, index) => index + 1));
});

test('a reopening after a fault terminates nothing, and keeps the CID and the sequence', async () => {
  const wire = interceptSends();
  await openSacn();
  wire.error = new Error('No buffer space');
  await expect(driver.write(universes({ 1: {} }))).rejects.toThrow('No buffer space');
  wire.error = null;
  await driver.close?.();
  await driver.open?.();
  await driver.write(universes({ 1: {} }));
  expect(wire.sent.map(({ packet }) => packet.toString('hex', 111, 113))).toEqual(['0100', '0200']);
  expect(wire.sent[1].packet.subarray(22, 38)).toEqual(wire.sent[0].packet.subarray(22, 38));
});

test('the sequence wraps from 255 to 0', async () => {
  const { sent } = interceptSends();
  await openSacn();
  for (let i = 0; i < 257; i++) await driver.write(universes({ 1: {} }));
  expect(sent.slice(-3).map(({ packet }) => packet[111])).toEqual([255, 0, 1]);
});

test('each sender has its own CID, the same across its universes', async () => {
  const { sent } = interceptSends();
  await openSacn();
  await driver.write(universes({ 1: {}, 2: {} }));
  await driver.close?.();
  await openSacn();
  await driver.write(universes({ 1: {} }));
  const cids = sent.map(({ packet }) => packet.toString('hex', 22, 38));
  expect(cids[1]).toBe(cids[0]);
  expect(cids.at(-1)).not.toBe(cids[0]);
});

test('priority 0 and a name that is not ASCII shift no field', async () => {
  await openSacn({ priority: 0, sourceName: `${'é'.repeat(31)}!`, preview: true });
  await driver.write(universes({ 1: {} }));
  expect((await receiver.received(1))[0].toString('hex', 104, 115)).toBe('c3a9210000000001800001');
});

test('it needs no options, and repeats each change three times', () => {
  expect(sacn()).toMatchObject({ maxFps: 44, keepAlive: 800, repeats: 3 });
});

test.each([
  [{ host: '' }, "host of sacn is ''"],
  [{ universe: 0 }, 'universe of sacn is 0'],
  [{ priority: 201 }, 'priority of sacn is 201'],
  [{ sourceName: 'é'.repeat(32) }, '63 bytes'],
  [{ cid: 'desk' }, 'use a UUID'],
  [{ sync: 64000 }, 'sync universe of sacn is 64000'],
  [{ preview: 'false' }, 'true or false'],
  [{ interface: 'eth0' }, "interface of sacn is 'eth0'"],
])('%j throws when the driver is built', (options, message) => {
  expect(() => sacn(options as never)).toThrow(message);
});

test('discovery lists a sync universe once, in its place', async () => {
  const { sent } = interceptSends();
  for (const sync of [2, 5]) {
    await openSacn({ host: undefined, universe: 5, sync });
    await driver.write(universes({ 1: {} }));
    expect(sent.at(-1)!.packet.toString('hex', 120)).toBe(sync === 2 ? '00020005' : '0005');
    await driver.close!();
  }
});

test('channelPriority goes before the levels, with start code DD and in their sequence', async () => {
  await openSacn({ universe: 7, channels: 4, channelPriority: { '1-3': 150, 2: 0, '2/3': [1, 200] } });
  await driver.write(universes({ 1: { 1: 0x11 }, 2: {}, 3: {} }));
  const summary = (packet: Buffer) => `${packet[114]} #${packet[111]} ${packet.toString('hex', 125)}`;
  expect((await receiver.received(6)).map(summary)).toEqual([
    '7 #1 dd96009600',
    '7 #2 0011000000',
    '8 #1 dd000001c8',
    '8 #2 0000000000',
    '9 #1 dd00000000',
    '9 #2 0000000000',
  ]);
});

test('channelPriority goes with the first four writes, then with each keep-alive, and again after a reopening', async () => {
  const { sent } = interceptSends();
  const now = jest.spyOn(performance, 'now');
  await openSacn({ channelPriority: { 1: 150 } });
  const times: number[] = [];
  for (const time of [0, 25, 50, 75, 100, 125, 875, 900, 1675, 1700]) {
    now.mockReturnValue(time);
    if (time === 1700) {
      await driver.close!();
      await driver.open!();
    }
    await driver.write(universes({ 1: {} }));
    if (sent.splice(0).some(({ packet }) => packet[125] === 0xdd)) times.push(time);
  }
  expect(times).toEqual([0, 25, 50, 75, 875, 1675, 1700]);
});

test.each([
  [{ 1: 201 }, "at '1' is 201: use a whole number from 0 to 200"],
  [{ 1: [1, 2.5] }, 'is 2.5'],
  [{ '1+2': 100 }, 'a channel or a range'],
  [{ 513: 100 }, 'out of range'],
  [150, 'priorities by address'],
])('the channelPriority %j is refused', (channelPriority, message) => {
  expect(() => sacn({ channelPriority: channelPriority as never })).toThrow(message);
});

test('channelPriority goes with the first write that follows an outage', async () => {
  const wire = interceptSends();
  await openSacn({ channelPriority: { 1: 150 } });
  wire.error = new Error('down');
  for (let tries = 0; tries < 5; tries++) {
    await expect(driver.write(universes({ 1: {} }))).rejects.toThrow('down');
    await driver.close!();
    await driver.open!();
  }
  wire.error = null;
  wire.sent.length = 0;
  await driver.write(universes({ 1: {} }));
  expect(wire.sent.map(({ packet }) => packet[125])).toEqual([0xdd, 0]);
});
