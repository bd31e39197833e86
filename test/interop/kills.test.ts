import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { running } from '../cli/running.js';
import { showFolders } from '../support/show-files.js';
import { until } from '../support/until.js';

const newFolder = showFolders();

const SHOW = `import { defineDesk, toggle } from 'rx-dmx';
  const cues = Array.from({ length: 60 }, (_, i) => ({ levels: { 1: i + 1 } }));
  export const desk = defineDesk({ cues, controls: { fog: toggle() } });`;

test('fifty kills at random instants each come back in the same cue', async () => {
  const file = newFolder().save('show.ts', SHOW);
  const waits = fc.sample(fc.integer({ min: 100, max: 400 }), { seed: 50, numRuns: 51, unbiased: true });
  for (const [kills, wait] of waits.entries()) {
    const { command, osc, seen, shows } = await running(file, '--from', '1', '--state', join(file, '../state.json'));
    await until(() => seen(1).length > 0);
    expect([seen(1)[0], command.stderr.replace(/^Starting from.*\n/, '')]).toEqual([kills + 1, '']);
    await shows(1, kills + 2, () => osc('/goto', kills + 2));
    // Each flip is written at once, so the kill mostly falls in the middle of a write.
    const flipping = setInterval(() => osc('/control/fog'), 1);
    await sleep(wait);
    command.child.kill('SIGKILL');
    await command.ended;
    clearInterval(flipping);
  }
}, 400_000);
