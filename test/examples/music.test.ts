import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { runExample } from '../support/examples.js';

test.concurrent('the MIDI file example plays its own song, and ends dark', async () => {
  const output = await runExample('midi-file');
  expect(output).toMatch(/\b1=255[^]*\b6=[1-9]/);
  expect(output.trim().split('\n').at(-1)).not.toMatch(/=[1-9]/);
});

test.concurrent("the MIDI file example plays a user's file", async () => {
  const folder = mkdtempSync(join(tmpdir(), 'rx-dmx-'));
  const oneDrumHit = '4d546864 00000006 0000 0001 0060 4d54726b 0000000c 0099247f 60892400 00ff2f00';
  writeFileSync(join(folder, 'hit.mid'), Buffer.from(oneDrumHit.replaceAll(' ', ''), 'hex'));
  const output = await runExample('midi-file', join(folder, 'hit.mid')).finally(() =>
    rmSync(folder, { recursive: true }),
  );
  expect(output).toContain('13=255');
});

test.concurrent('the keyboard example lights keys while the chase runs', async () => {
  expect(await runExample('keyboard-over-chase')).toMatch(/^(?=.*\b[1-4]=[1-9])(?=.*\b([5-9]|1\d)=[1-9])/m);
});

test.concurrent('the timecode example fades in its verse, then jumps to its chorus', async () => {
  expect(await runExample('chase-timecode')).toMatch(/1=[1-9][^]*2=255/);
});
