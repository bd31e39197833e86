import dgram from 'node:dgram';
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { artnet, ddp, sacn, writeTo, type Driver } from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { udpReceiver, type UdpReceiver } from '../support/udp.js';
import { universes } from '../support/universes.js';

let receiver: UdpReceiver;
let target: { host: string; port: number };
let driver: Driver | undefined;

async function write(made: Driver, look: ReadonlyMap<number, Uint8Array>) {
  driver = made;
  await made.open!();
  await made.write(look);
}

beforeEach(async () => {
  receiver = await udpReceiver();
  target = { host: receiver.host, port: receiver.port };
});

afterEach(async () => {
  await Promise.all([driver?.close?.(), receiver.close()]);
  jest.restoreAllMocks();
});

const look = universes({ 1: { 1: 0x11, 3: 0x33, 4: 0x44 } });

test('Art-Net pads an odd number of channels with a zero', async () => {
  await write(artnet({ ...target, channels: 3 }), look);
  expect((await receiver.received(1))[0].toString('hex')).toBe('4172742d4e6574000050000e01000000000411003300');
});

test('sACN with fewer channels shortens all three layers and the count', async () => {
  await write(sacn({ ...target, channels: 3 }), look);
  const [packet] = await receiver.received(1);
  expect([16, 38].map((at) => packet.toString('hex', at, at + 2))).toEqual(['7071', '705b']);
  expect(packet.toString('hex', 115)).toBe('700e02a100000001000400110033');
});

test('allUniverses sends every universe with each change, repeat and keep-alive', () => {
  const whole = recordingDriver({ allUniverses: true, repeats: 1, keepAlive: 800 });
  marbles(({ cold }) =>
    cold('a 99ms b 1s |', { a: { 1: 1, '3/1': 1 }, b: { 1: 2 } })
      .pipe(writeTo(whole))
      .subscribe(),
  );
  const writes = whole.writes.map(({ time, universes }) => `${time}: ${[...universes.keys()]}`);
  expect(writes).toEqual(['0: 1,3', '60: 1,3', '100: 1,3', '160: 1,3', '960: 1,3']);
});

test.each([artnet, sacn])('sync of %p implies allUniverses, unless that is switched off', (create) => {
  const choices = [{}, { sync: true }, { sync: true, allUniverses: false }];
  expect(choices.map((options) => create({ ...target, ...options }).allUniverses)).toEqual([undefined, true, false]);
});

test.each([
  [artnet, 0.3],
  [sacn, 2],
  [ddp, 1.5],
])('%p keeps a packetGap of %p ms, from one write to the next too', async (create, packetGap) => {
  const times: number[] = [];
  const { send } = dgram.Socket.prototype;
  jest.spyOn(dgram.Socket.prototype, 'send').mockImplementation(function (this: dgram.Socket, ...args) {
    times.push(performance.now());
    send.apply(this, args);
  });
  const picture = universes({ 1: {}, 2: {}, 3: {}, 4: {} });
  await write(create({ ...target, packetGap }), picture);
  await driver!.write(picture);
  expect(await receiver.received(times.length)).toHaveLength(create === ddp ? 4 : 8);
  expect(Math.min(...times.slice(1).map((time, index) => time - times[index]))).toBeGreaterThanOrEqual(packetGap);
});

test.each([
  [{ channels: 0 }, 'from 1 to 512'],
  [{ channels: 513 }, 'from 1 to 512'],
  [{ packetGap: 21 }, '0 to 20 ms'],
  [{ packetGap: NaN }, '0 to 20 ms'],
  [{ allUniverses: 'yes' }, 'true or false'],
])('%j is refused', (options, remedy) => {
  for (const create of [artnet, sacn]) expect(() => create({ ...target, ...(options as object) })).toThrow(remedy);
});
