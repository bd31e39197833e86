import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';

test('a layered show with MIDI neither drifts nor grows in six virtual minutes', async () => {
  const command = ['--expose-gc', '--import', 'tsx', 'bench/endurance/day.ts', '0.1'];
  const { stdout } = await promisify(execFile)(process.execPath, command, { timeout: 110_000 }).catch(
    (error) => error as { stdout: string },
  );
  expect(stdout).not.toContain('FAIL');
  expect(stdout).toContain('ok   1080 steps of a piped repeat');
  expect(stdout).toContain('ok   202 ends of scenes');
  expect(stdout).toContain('ok   memory rose');
  expect(stdout).toContain('then the final look and a close');
}, 120_000);
