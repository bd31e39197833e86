import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { artDmxBytes } from '../support/input-packets.js';
import { cli, desk, freePort, scratchFile, start } from './cli.js';

test('Ctrl-C leaves a whole recording, which plays', async () => {
  const file = scratchFile();
  const record = start('record', `artnet://127.0.0.1:${await desk((step) => artDmxBytes([77, step]))}`, file);
  await record.said(/Recording \d:\d\d, [1-9]\d* frames/);
  expect(await record.interrupt()).toMatchObject({ code: 0, stderr: expect.stringMatching(/Recorded \d+ frames/) });
  expect(readFileSync(file, 'utf8')).toMatch(/^OLA Show\n\d+ 77,.*\n$/s);
  expect(await cli('play', file)).toMatchObject({ code: 0, stdout: expect.stringMatching(/^1=77/) });
});

test('record replaces a file only when asked', async () => {
  const file = scratchFile();
  writeFileSync(file, 'precious');
  const args = ['record', `artnet://127.0.0.1:${await freePort()}`, file, '--duration', '0.2'];
  expect(await cli(...args)).toMatchObject({ code: 1, stderr: expect.stringContaining('--overwrite') });
  expect(readFileSync(file, 'utf8')).toBe('precious');
  expect((await cli(...args, '--overwrite')).code).toBe(0);
  expect(readFileSync(file, 'utf8')).not.toBe('precious');
});

test('record writes FSEQ to a name that ends in .fseq', async () => {
  const [file, port] = [`${scratchFile()}.fseq`, await desk(() => artDmxBytes([77, 78]))];
  const record = start('record', `artnet://127.0.0.1:${port}`, file, '--step', '50', '--channels-per-universe', '48');
  await record.said(/Recording \d:\d\d, [1-9]\d* frames/);
  expect((await record.interrupt()).code).toBe(0);
  const bytes = readFileSync(file);
  expect([bytes.toString('latin1', 0, 4), bytes.readUInt32LE(10), bytes[18]]).toEqual(['PSEQ', 48, 50]);
  expect(await cli('play', file)).toMatchObject({ code: 0, stdout: '1=77 2=78\n' });
});
