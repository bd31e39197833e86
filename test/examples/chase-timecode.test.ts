import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';

test('the timecode example fades in its verse, then jumps to its chorus', async () => {
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', 'examples/chase-timecode.ts']);
  expect(stdout).toMatch(/1=[1-9][^]*2=255/);
}, 60_000);
