import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { showFolders } from '../support/show-files.js';
import { expectRefusal, receiver } from './cli.js';
import { running } from './running.js';

const newFolder = showFolders();

const SHOW = `import { defineDesk, defineFixture, effect, patch } from 'rx-dmx';
  export const rig = patch({ head: defineFixture({ name: 'Head', channels: ['pan', 'intensity'] }).at(1) });
  const stuck = effect(Infinity, (time) => { while (time > 0); return { 3: 1 }; });
  export const desk = defineDesk({ cues: [
    { name: 'on', levels: rig.head.look({ pan: 270, intensity: 1 }) },
    { name: 'half', levels: rig.head.look({ intensity: 0.4 }) },
    { name: 'stuck', levels: stuck },
  ] });`;

test('a show that hangs keeps its master and blackout, and comes back in another cue', async () => {
  const { command, osc, send, shows } = await running(newFolder().save('show.ts', SHOW), '--from', 'on');
  await shows(2, 128, () => osc('/master', 0.5));
  osc('/goto', 'stuck');
  send(Uint8Array.of(1, 2, 3)); // No OSC: it must do no harm.
  await shows(2, 0, () => osc('/blackout', 1));
  await command.said(/show\.ts:3: The show hangs here/);
  await shows(2, 128, () => osc('/blackout', 0));
  await shows(2, 51, () => osc('/goto', 2));
  expect(await command.interrupt()).toMatchObject({ code: 0 });
});

test('a clean stop darkens intensity alone, and the state outranks --from at the next start', async () => {
  const file = newFolder().save('show.ts', SHOW);
  const flags = ['--from', '1', '--blackout-on-exit', '--state', join(file, '../state.json')];
  const first = await running(file, ...flags);
  await first.shows(2, 102, () => first.osc('/goto', 'half'));
  await first.command.interrupt();
  await first.shows(2, 0);
  expect(first.seen(1).at(-1)).toBe(255);
  const second = await running(file, ...flags);
  await second.shows(2, 102);
  expect(new Set(second.seen(2))).toEqual(new Set([102]));
});

test('mistakes in the flags are refused in one line', async () => {
  const file = newFolder().save('show.ts', SHOW);
  const run = ['run', file, '-o', 'null'];
  await expectRefusal([...run, '--from', 'cue 9'], /There is no cue '9'/);
  await expectRefusal([...run, '--osc', 'loud'], /--osc/);
  await expectRefusal([...run, '--osc', String((await receiver()).port)], /EADDRINUSE/);
  await expectRefusal([...run, '--state', file], /a file of its own/);
  await expectRefusal([...run, '--port', '0'], /add --page/);
  await expectRefusal(['render', file, join(file, '../out.show')], /only cues/);
});
