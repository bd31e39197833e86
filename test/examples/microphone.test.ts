import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, test } from '@jest/globals';
import { beatTimes, rock } from '../support/sound.js';

test('the microphone example brings the heads on once it hears a beat, and ends with the sound', async () => {
  const { samples } = rock(beatTimes(128, 200, 6000), 6, { sampleRate: 44_100 });
  const stereo = Int16Array.from({ length: 2 * samples.length }, (_, index) => 30_000 * samples[index >> 1]);
  const child = spawn(process.execPath, ['--import', 'tsx', 'examples/microphone.ts'], { timeout: 50_000 });
  const headsOn = /\b25=[1-9]/;
  let [output, beforeSound] = ['', ''];
  child.stdout.on('data', (text) => {
    output += text;
    if (!beforeSound) child.stdin.write(Buffer.from(stereo.buffer));
    beforeSound ||= output;
    if (headsOn.test(output)) child.stdin.end();
  });
  expect(await once(child, 'close')).toEqual([0, null]);
  expect([headsOn.test(beforeSound), headsOn.test(output)]).toEqual([false, true]);
}, 60_000);
