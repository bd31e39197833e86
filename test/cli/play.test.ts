import { writeFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { cli, expectRefusal, scratchFile } from './cli.js';

test('play sends the levels, with progress on stderr', async () => {
  const file = scratchFile();
  writeFileSync(file, 'OLA Show\n1 10,20\n300\n1 30,40\n');
  const { code, stdout, stderr } = await cli('play', file);
  expect(stdout).toMatch(/1=30 2=40\n$/);
  expect(stderr).toMatch(/Playing 0:00, 100%\n$/);
  expect(code).toBe(0);
});

test('play names a bad line', async () => {
  const file = scratchFile();
  writeFileSync(file, 'OLA Show\n1 10\nsoon\n1 30\n');
  expect(await cli('play', file)).toMatchObject({ code: 1, stderr: expect.stringMatching(/^rx-dmx: .*line 3/im) });
});

test('play names a missing file', () => expectRefusal(['play', scratchFile()], /test\.show/));

test('play --universe 0 takes a file that counts from 0', async () => {
  const file = scratchFile();
  writeFileSync(file, 'OLA Show\n0 10\n');
  expect(await cli('play', file, '--universe', '0')).toMatchObject({ code: 0, stdout: '1=10\n' });
});
