import { expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';

const run = (args, input = Buffer.alloc(0)) =>
  spawnSync(process.execPath, ['--import', 'tsx', 'examples/audio-visualiser.ts', ...args], {
    input,
    encoding: 'utf8',
  });

test('the visualiser flashes to its generated beat and ends', () => {
  const { status, stdout } = run([]);
  expect(stdout).toContain('10=255');
  expect(status).toBe(0);
}, 60_000);

test('the visualiser draws piped sound', () => {
  const tone = Int16Array.from({ length: 44_100 }, (_, index) => 9000 * Math.sin(index / 20));
  const { status, stdout } = run(['-'], Buffer.from(tone.buffer));
  expect(stdout).toMatch(/\b9=25\d/);
  expect(status).toBe(0);
}, 60_000);

test('the visualiser says when a file is not WAV', () => {
  expect(run(['package.json'])).toMatchObject({ status: 1, stderr: expect.stringContaining('not a WAV file') });
}, 60_000);
