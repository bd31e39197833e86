import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { withOla } from './ola.js';

const SCENES = fileURLToPath(new URL('batch-scenes.ts', import.meta.url));
const command = (scene: string) => [process.execPath, '--import', 'tsx', SCENES, scene];

async function play(scene: string) {
  const { stdout } = await promisify(execFile)('unshare', ['--net', 'timeout', '60', ...command(scene)]);
  return JSON.parse(stdout);
}

test('OLA receives batches of Art-Net by unicast and broadcast, and of sACN by unicast and multicast', async () => {
  const { stdout, framesOf } = await withOla(...command('ola'));
  expect(JSON.parse(stdout)).toEqual(['segmented', 'segmented', 'segmented', 'taken']);
  // Both of OLA's universes are the second of a batch.
  const levelsOf = (universe: number) => [
    ...new Set(
      framesOf(universe)
        .filter((each) => each[511] === 1)
        .map(([level]) => level),
    ),
  ];
  expect(levelsOf(1)).toEqual([1, 2, 3, 11, 12, 13]);
  expect(levelsOf(2)).toEqual([21, 22, 23, 31, 32, 33]);
});

test('multicast reaches every group, in order', async () => {
  expect(await play('multicast')).toEqual({ isWhole: true, answers: ['taken'] });
});

test('a link that refuses to segment loses no packet', async () => {
  expect(await play('smallMtu')).toEqual({ isWhole: true, answers: ['refused', 'taken'] });
});

test('a link so slow that the socket fills loses no packet', async () => {
  expect(await play('slowLink')).toEqual({ isWhole: true, answers: ['full', 'segmented'] });
});
