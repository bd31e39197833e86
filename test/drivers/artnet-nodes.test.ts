import dgram from 'node:dgram';
import dns from 'node:dns/promises';
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { artnet, type ArtnetOptions, type Driver } from 'rx-dmx';
import { universes } from '../support/universes.js';

const look = universes({ 1: {}, 2: {}, 3: {} });
const nodes = { '1-2': '127.0.0.2', 3: ['127.0.0.2', '127.0.0.3'] };
let driver: Driver | undefined;
let sent: string[];
let unreachable: string[];
let warnings: string[];

async function write(options: ArtnetOptions) {
  driver = artnet(options);
  await driver.open!();
  await driver.write(look);
}

beforeEach(() => {
  [sent, unreachable, warnings] = [[], [], []];
  const send = (packet: Uint8Array, _port: number, address: string, done?: (error: Error | null) => void) => {
    if (unreachable.includes(address)) return done?.(Object.assign(new Error('send'), { code: 'EHOSTDOWN' }));
    sent.push(`${packet[9] === 0x52 ? 'sync' : packet[14]} to ${address}`);
    done?.(null);
  };
  jest.spyOn(dgram.Socket.prototype, 'send').mockImplementation(send as never);
  jest.spyOn(process, 'emitWarning').mockImplementation((warning) => void warnings.push(`${warning}`));
});

afterEach(async () => {
  await driver?.close?.();
  jest.restoreAllMocks();
});

test('each node gets its own universes by unicast, and then all share one broadcast ArtSync', async () => {
  await write({ nodes, universe: 10, sync: 'broadcast' });
  const data = ['10 to 127.0.0.2', '11 to 127.0.0.2', '12 to 127.0.0.2', '12 to 127.0.0.3'];
  expect(sent).toEqual([...data, 'sync to 127.255.255.255']);
});

test('with sync true, each node gets an ArtSync of its own, after all the data', async () => {
  await write({ nodes, sync: true });
  expect(sent.slice(4)).toEqual(['sync to 127.0.0.2', 'sync to 127.0.0.3']);
});

test('a universe that no node gets is left out, with a warning', async () => {
  await write({ nodes: { '1-2': '127.0.0.2' } });
  expect([sent.length, warnings]).toEqual([2, [expect.stringContaining('leaves out universe 3')]]);
});

test('a node that fails alone is warned of once, and the driver is lost only when all fail', async () => {
  unreachable = ['127.0.0.3'];
  await write({ nodes });
  await driver!.write(look);
  expect([sent.length, warnings]).toEqual([6, [expect.stringContaining('127.0.0.3:6454 (EHOSTDOWN)')]]);
  unreachable.push('127.0.0.2');
  await expect(driver!.write(look)).rejects.toThrow('EHOSTDOWN');
});

test('a node whose name is unknown at first holds up no other, and joins later', async () => {
  const lookup = jest.spyOn(dns, 'lookup').mockRejectedValue(Object.assign(new Error('dns'), { code: 'ENOTFOUND' }));
  await write({ nodes: { '1-2': '127.0.0.2', 3: 'late.test' } });
  expect([sent.length, warnings]).toEqual([2, [expect.stringContaining("'late.test' (ENOTFOUND)")]]);
  lookup.mockResolvedValue({ address: '127.0.0.3', family: 4 });
  while (!sent.includes('2 to 127.0.0.3')) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    await driver!.write(look);
  }
  expect(warnings).toHaveLength(1);
});

test.each([
  [{ nodes, host: '127.0.0.1' }, 'either host or nodes'],
  [{ nodes: ['127.0.0.1'] }, 'hosts by universe'],
  [{ nodes: {} }, 'number of nodes of artnet is 0'],
  [{ nodes: { 0: '127.0.0.1' } }, "key in nodes of artnet is '0'"],
  [{ nodes: { 1: '10.0.1' } }, "node of artnet is '10.0.1'"],
  [{ nodes, sync: 'all' }, "or 'broadcast'"],
])('%j is refused', (options, message) => {
  expect(() => artnet(options as never)).toThrow(message);
});
