import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';

/** Runs a program of this folder in a network namespace of its own, and gives what it found. */
async function play(program: string, ...args: string[]) {
  const command = [process.execPath, '--import', 'tsx', fileURLToPath(new URL(program, import.meta.url)), ...args];
  return JSON.parse((await promisify(execFile)('unshare', ['--net', 'timeout', '90', ...command])).stdout);
}

const scene = (name: string) => play('input-scenes.ts', name);

test('a card that appears, is replaced, or gets its link late is heard within 3 s', async () => {
  const { waits, warnings } = await scene('lateCards');
  expect(Math.max(...waits)).toBeLessThan(3000);
  expect(warnings).toEqual([1, 2].map(() => expect.stringMatching(/10\.1\.0\.1.*keeps trying/)));
});

test('a card that refuses a join gets one warning and is tried again, and the others work', async () => {
  expect(await scene('refusingCard')).toEqual([expect.stringMatching(/on 10\.1\.0\.1 \(ENODEV\)/)]);
});

test('the netmask tells a broadcast from a machine, so each packet arrives once', async () => {
  expect(await scene('netmasks')).toEqual([
    '1: 10.1.0.2 on 0.0.0.0',
    '1: 10.1.0.2 on 10.1.0.1',
    '1: 10.2.0.2 on 0.0.0.0',
    '1: 10.2.0.2 on 10.2.0.255',
  ]);
});

test('a poll is answered only on the cards that an input listens on, with the address there', async () => {
  expect(await scene('polls')).toEqual(['10.1.0.1 10.1.0.1 1', '10.1.0.1 10.1.0.1 2', '10.2.0.1 10.2.0.1 2']);
});

test('the group of a sync universe is joined, on a named card and on all cards', async () => {
  expect(await scene('multicastSync')).toEqual(['10.1.0.1', '0.0.0.0']);
});

test("QLC+'s Art-Net, sACN and OSC arrive exactly", async () => {
  const { artnet, sacn, osc, drops } = await play('qlcplus-desk.ts');
  expect(artnet.last).toEqual({ 1: 255, 2: 128, 3: 64, 4: 1 });
  expect(sacn.last).toEqual({ 509: 10, 510: 20, 511: 30, 512: 255 });
  expect(osc).toEqual({ '/2/dmx/0': 1, '/2/dmx/1': Math.fround(51 / 255) });
  for (const { fade } of [artnet, sacn]) {
    expect(new Set(fade).size).toBeGreaterThan(10);
    expect(fade).toEqual([...fade].sort((a, b) => a - b));
  }
  expect(drops).toEqual([]);
});
