import { expect, test } from '@jest/globals';
import { until } from '../support/until.js';
import { cli, receiver, start } from './cli.js';

test('set takes ranges, universes and percentages, and the later level wins', async () => {
  const { code, stdout } = await cli('set', '1-3=255', '2=50%', '5+6=100%', '2/1=7');
  expect(stdout).toBe('1=255 2=128 3=255 5=255 6=255\n2/1=7\n');
  expect(code).toBe(0);
});

test('set fades on every output, and ends at the level', async () => {
  const { port, packets } = await receiver();
  const { stdout } = await cli('set', '1=200', '--fade', '2', '-o', `artnet://127.0.0.1:${port}/5`, '-o', 'terminal');
  await until(() => packets.at(-1)?.[18] === 200);
  expect(stdout).toMatch(/1=200\n$/);
  expect(packets[0][18]).toBeLessThan(200);
  expect([packets.at(-1)![14], packets.at(-1)![18]]).toEqual([5, 200]);
});

test('Ctrl-C ends a held sACN stream with three terminations', async () => {
  const { port, packets, received } = await receiver();
  const set = start('set', '1=9', '--hold', '-o', `sacn://127.0.0.1:${port}/7?priority=150`);
  await received(5);
  expect([packets[0][108], packets[0][114], packets[0][126]]).toEqual([150, 7, 9]);
  expect(packets.some((packet) => packet[112] & 0x40)).toBe(false);
  expect((await set.interrupt()).code).toBe(0);
  await received(8);
  expect(packets.slice(-4).map((packet) => packet[112])).toEqual([0, 0x40, 0x40, 0x40]);
});

test.each([
  ['ddp', (packet: Buffer) => [...packet.subarray(10, 13)]],
  ['bbdmx', (packet: Buffer) => String(packet).split(' ').slice(1, 4).map(Number)],
])('set reaches %s://', async (scheme, levelsIn) => {
  const { port, packets, received } = await receiver();
  expect((await cli('set', '2=77', '-o', `${scheme}://127.0.0.1:${port}`)).code).toBe(0);
  await received(1);
  expect(levelsIn(packets[0])).toEqual([0, 77, 0]);
});

test('set takes levels and times as people type them, and tells on stderr what it made of a doubtful one', async () => {
  const { code, stdout, stderr } = await cli('set', '1,5=full', '2', '=', '50', '%', '3=0.5', '--fade', '0s');
  expect([code, stdout]).toEqual([0, '1=255 2=128 3=1 5=255\n']);
  expect(stderr).toMatch(/^'3=0.5' is read as .* write 3=50%.\n$/);
});
