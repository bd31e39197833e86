import dgram from 'node:dgram';
import dns from 'node:dns/promises';
import { afterEach, describe, expect, jest, test } from '@jest/globals';
import { artnet, bbdmx, clock, ddp, sacn, tween, writeTo, type Driver } from 'rx-dmx';
import { lastValueFrom } from 'rxjs';
import { udpReceiver } from '../support/udp.js';
import { universes } from '../support/universes.js';

const host = '127.0.0.1';
const cid = '00112233-4455-6677-8899-aabbccddeeff';
const COMMON = { host: '127.0.0.2', port: 1234, interface: '127.0.0.1' };

/** What a driver sends and asks of its socket for one write. Nothing reaches the network. */
async function observe(driver: Driver, levels = universes({ 1: { 1: 1 } })) {
  const { prototype } = dgram.Socket;
  const packets: Buffer[] = [];
  const targets: string[] = [];
  jest.spyOn(prototype, 'send').mockImplementation(((
    bytes: Uint8Array,
    port: number,
    to: string,
    done?: () => void,
  ) => {
    packets.push(Buffer.from(bytes));
    targets.push(`${to}:${port}`);
    done?.();
  }) as never);
  const spies = [jest.spyOn(prototype, 'bind'), jest.spyOn(prototype, 'setBroadcast')];
  await driver.open?.();
  await driver.write(levels);
  await driver.close?.();
  const calls = JSON.stringify(spies.map((spy) => spy.mock.calls));
  jest.restoreAllMocks();
  return { packets, targets, calls };
}

afterEach(() => {
  jest.restoreAllMocks();
});

describe.each([
  ['artnet', artnet, {}, { universe: 1, broadcast: true, sync: true }],
  [
    'sacn',
    sacn,
    { cid },
    { universe: 2, priority: 0, sourceName: 'A', cid: '1'.repeat(32), preview: true, sync: true },
  ],
  ['ddp', ddp, {}, { pixelType: 'rgbw', pixels: 1, tight: true }],
  ['bbdmx', bbdmx, {}, {}],
])('%s', (_, create, base, changes) => {
  const build = (options = {}) => create({ host, ...base, ...options });

  test.each(Object.entries({ ...COMMON, ...changes }))(
    '%s alone changes the bytes or socket calls',
    async (key, value) => {
      const usual = await observe(build());
      expect(await observe(build())).toEqual(usual);
      expect(await observe(build({ [key]: value }))).not.toEqual(usual);
    },
  );

  test('asks the sink for no gap over 1 s, or for the full rate', () => {
    expect(build().keepAlive).toBeLessThan(1000);
    expect(build({ keepAlive: 0 }).keepAlive).toBe(0);
  });

  test('an unknown host gives the remedy', async () => {
    jest.spyOn(dns, 'lookup').mockRejectedValue(Object.assign(new Error('getaddrinfo'), { code: 'ENOTFOUND' }));
    await expect(build({ host: 'node.test' }).open?.()).rejects.toThrow(/'node.test'.*Check its spelling/);
  });

  test('a receiver that is down does not end the show', async () => {
    const { port, close } = await udpReceiver();
    await close();
    const driver = build({ port });
    const open = jest.spyOn(driver, 'open');
    await lastValueFrom(clock().pipe(tween({ 1: 255 }, 100), writeTo(driver)));
    expect(open).toHaveBeenCalledTimes(1);
  });
});

test('artnet with sync sends the data packets, then one ArtSync', async () => {
  const { packets } = await observe(artnet({ host, sync: true }), universes({ 1: {}, 2: {} }));
  expect(packets.map(({ length }) => length)).toEqual([530, 530, 14]);
  expect(packets[2].toString('hex')).toBe('4172742d4e6574000052000e0000');
});

test('bbdmx sends the count and the levels of one universe as text', async () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const warnings = warn.mock.calls;
  const { packets, targets } = await observe(bbdmx({ host }), universes({ 1: { 1: 255, 512: 17 }, 2: {} }));
  expect(packets.map(String)).toEqual([`512 255 ${'0 '.repeat(510)}17`]);
  expect(targets).toEqual(['127.0.0.1:9930']);
  expect(warnings).toEqual([[expect.stringContaining('leaves out universe 2')]]);
});

test('ddp sends one red pixel', async () => {
  const { packets, targets } = await observe(ddp({ host, pixels: 1 }), universes({ 1: { 1: 255, 4: 9 } }));
  expect(packets.map((packet) => packet.toString('hex'))).toEqual(['41010b01000000000003ff0000']);
  expect(targets).toEqual(['127.0.0.1:4048']);
});

test.each([
  ['RGB pixel 171 starts a new universe', {}, '0b', '0103000000'],
  ['RGBW pixel 129 starts a new universe', { pixelType: 'rgbw' }, '1b', '0100020300'],
  ['tight packing uses all 512 channels', { tight: true }, '0b', '0100020300'],
])('ddp: %s', async (_, options, type, around) => {
  const { packets } = await observe(
    ddp({ host, ...(options as object) }),
    universes({ 1: { 510: 1, 512: 2 }, 2: { 1: 3 } }),
  );
  expect([packets[0].toString('hex', 2, 3), packets[0].toString('hex', 10 + 509, 10 + 514)]).toEqual([type, around]);
});

test('ddp pushes on the last packet only, and counts packets from 1 to 15', async () => {
  const { packets } = await observe(ddp({ host, pixels: 15 * 480 + 1 }));
  expect(packets.map((packet) => packet[0])).toEqual([...Array(15).fill(0x40), 0x41]);
  expect(packets.slice(-2).map((packet) => packet.toString('hex', 0, 10))).toEqual([
    '400f0b0100004ec005a0',
    '41010b01000054600003',
  ]);
});

test('ddp keeps the pixels of universes that are not due, until it is opened again', async () => {
  const { port, received, close } = await udpReceiver();
  const driver = ddp({ host, port });
  await driver.open?.();
  await driver.write(universes({ 1: { 1: 7 } }));
  await driver.write(universes({ 2: { 1: 8 } }));
  await driver.open?.();
  await driver.write(universes({ 2: { 1: 9 } }));
  const packets = await received(3);
  await Promise.all([driver.close?.(), close()]);
  expect(packets.map((packet) => [packet[10], packet[520]])).toEqual([
    [7, undefined],
    [7, 8],
    [0, 9],
  ]);
});
