import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from '@jest/globals';
import { showFolders } from '../support/show-files.js';
import { copyWithJack } from './jack-copy.js';

const beside = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const { folder } = showFolders()();
beforeAll(() => copyWithJack(folder));

async function play(scene: string): Promise<unknown> {
  const args = ['timeout', '120', process.execPath, '--import', 'tsx', beside('midi-scene.ts'), folder, scene];
  const { stdout } = await promisify(execFile)(beside('with-jack'), args);
  return JSON.parse(stdout);
}

test('a pad that comes late fires its control and is lit, also after a replug, and is dark at the end', async () => {
  expect(await play('replug')).toEqual({ levels: [255, 255, 25], code: 0 });
});

test('a port that gives everything back does not flip a toggle back', async () => {
  expect(await play('loop')).toEqual({ levels: [0, 255, 0], code: 0 });
});
