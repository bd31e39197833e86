import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { CHECKOUT, packedProject, type PackedProject } from './packed-project.js';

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

test("each of node-dmx's files has a path, by require and by import, with or without its ending", async () => {
  const drivers = readdirSync(join(CHECKOUT, 'node_modules/dmx/drivers')).map((file) => file.replace('.js', ''));
  const program = `
    const { equal } = require('node:assert/strict');
    const DMX = require('rx-dmx/node-dmx');
    const files = { index: DMX.DMX, anim: DMX.Animation, devices: DMX.devices };
    for (const name of ${JSON.stringify(drivers)}) files['drivers/' + name] = new DMX().drivers[name];
    (async () => {
      for (const end of ['', '.js']) {
        equal(require('rx-dmx/node-dmx/easing' + end).ease.linear(1, 10, 8, 4), 12);
        for (const [file, expected] of Object.entries(files)) {
          equal(require('rx-dmx/node-dmx/' + file + end), expected);
          equal((await import('rx-dmx/node-dmx/' + file + end)).default, expected);
        }
      }
      const universe = new (class extends require('rx-dmx/node-dmx/drivers/null') {})();
      universe.universe[2] = 7;
      console.log(Object.keys(files).length, universe.get(2));
    })();`;
  expect((await run('deep.cjs', program)).stdout).toBe('12 7\n');
});

test('a CommonJS TypeScript file passes on the names, and builds a driver from its path', async () => {
  const barrel = "export { DMX, Animation, devices, type Universe } from 'rx-dmx/node-dmx';";
  const user = `
    import Null = require('rx-dmx/node-dmx/drivers/null');
    import { DMX, Animation, devices, type Universe } from './barrel.cjs';
    const universe: Universe = new Null('', { dmx_speed: 40 });
    const animation: Animation = new Animation().add({ 1: devices.generic.channels.length });
    animation.run(universe);
    new DMX().registerDriver('mine', Null);`;
  await project.addFile('barrel.cts', barrel);
  const flags = ['--strict', '--noEmit', '--skipLibCheck', '--module', 'node16', '--types', 'node'];
  const tsc = [join(CHECKOUT, 'node_modules/typescript/bin/tsc'), ...flags, await project.addFile('user.cts', user)];
  const { stdout } = await promisify(execFile)(process.execPath, tsc, { cwd: CHECKOUT }).catch((error) => error);
  expect(stdout).toBe('');
});
