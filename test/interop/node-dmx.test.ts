import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { packedProject, type PackedProject } from './packed-project.js';

const SHOW = `
  const universe = new DMX().addUniverse('stage', 'null', '', { dmx_speed: 40 });
  new Animation().add({ 1: 255 }, 50).runLoop(universe, () => console.log(universe.get(1)), 2);`;

let project: PackedProject;
const run = async (name: string, text: string) =>
  promisify(execFile)(process.execPath, [await project.addFile(name, text)]);

beforeAll(async () => {
  project = await packedProject();
});
afterAll(() => project?.remove());

test.each([
  ['require.cjs', "const DMX = require('rx-dmx/node-dmx'), { Animation } = DMX;"],
  ['default.js', "import DMX from 'rx-dmx/node-dmx'; const { Animation } = DMX;"],
  ['named.js', "import { DMX, Animation } from 'rx-dmx/node-dmx';"],
])('%s plays a show from the packed tarball, and exits', async (name, opening) => {
  expect((await run(name, opening + SHOW)).stdout).toBe('255\n');
});

test('without socket.io, its driver says what to install and the program carries on', async () => {
  const opening =
    "const DMX = require('rx-dmx/node-dmx'), { Animation } = DMX; new DMX().addUniverse('a', 'socketio');";
  const { stdout, stderr } = await run('missing.cjs', opening + SHOW);
  expect({ stdout, stderr }).toEqual({ stdout: '255\n', stderr: expect.stringContaining('npm install socket.io') });
});
