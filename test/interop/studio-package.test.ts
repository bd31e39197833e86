import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { CHECKOUT, packedProject, type PackedProject } from './packed-project.js';

const TSX = join(CHECKOUT, 'node_modules/.bin/tsx');
const run = async (cwd: string, command: string, ...args: string[]) =>
  (await promisify(execFile)(command, args, { cwd })).stdout;
let project: PackedProject;

beforeAll(async () => {
  project = await packedProject();
  await run(project.folder, 'npx', '--no', 'rx-dmx', 'init');
});
afterAll(() => project?.remove());

async function openStudio(...flags: string[]) {
  const scene = [process.execPath, '--import', 'tsx', 'test/interop/studio-scene.ts', project.folder, ...flags];
  return JSON.parse(await run(CHECKOUT, 'unshare', '--net', ...scene));
}

test('after init, one command opens the studio on a moving show', async () => {
  const markers = ['intro', 'verse', 'chorus', 'outro'];
  expect(await openStudio()).toEqual({ url: 'http://127.0.0.1:8090/', withoutToken: 200, markers, looks: 4 });
});

test('on all interfaces the page works with the printed token, and not without', async () => {
  expect(await openStudio('--interface', '0.0.0.0')).toMatchObject({
    url: expect.stringContaining('?token='),
    withoutToken: 403,
    looks: 4,
  });
});

test('the test that init writes passes', async () => {
  expect(await run(project.folder, TSX, '--test', 'show.test.ts')).toMatch(/pass 3\n/);
});
