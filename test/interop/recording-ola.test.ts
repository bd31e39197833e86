import { expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { from, lastValueFrom, range, toArray } from 'rxjs';
import { createFrame, playRecording, recordTo } from '../../src/index.js';
import { scratchFiles } from '../support/scratch.js';
import { withOla } from './ola.js';

const scratch = scratchFiles();
const ROWS = [1, 2, 3].map((step) => Array.from({ length: 512 }, (_, i) => (i + step * 50) % 256));

/** Has `ola_recorder` play a file while another records it. Gives that recording's path, and its frames. */
async function throughOla(path: string) {
  const copy = scratch();
  const script = `ola() { ip netns exec "$OLA_NETNS" "$@"; }
    ip netns exec "$OLA_NETNS" timeout -s INT 50 ola_recorder --record "$2" -u 1,2 >"$2.log" &
    until grep -qs ^Recording "$2.log"; do sleep 0.1; done; sleep 0.5
    ola ola_recorder --playback "$1"; status=$?; sleep 1; kill -INT $!; wait; exit $status`;
  return { copy, ...(await withOla('bash', '-c', script, 'bash', path, copy)) };
}

const played = async (path: string) => {
  const frames = await lastValueFrom(range(0, 5000).pipe(playRecording(path), toArray()));
  const rows = frames.map((frame) => Object.values(frame.toLevels()));
  return rows.filter((row, i) => String(row) !== String(rows[i - 1]));
};

test('ola_recorder plays our recording and we play its, with equal levels', async () => {
  const path = scratch();
  const frames = [...ROWS, ROWS[2]].map((row, i) =>
    createFrame(Object.fromEntries(row.map((level, offset) => [offset + 1, level])), { time: i * 150 }),
  );
  await lastValueFrom(from(frames).pipe(recordTo(path)));
  expect(readFileSync(path, 'utf8')).toMatch(/\n150\n$/);
  const { copy, framesOf } = await throughOla(path);
  expect(framesOf(1)).toEqual(ROWS);
  expect(await played(copy)).toEqual(ROWS);
});

test('we read short frames and empty levels as ola_recorder does', async () => {
  // The last wait keeps ola_recorder from exiting while its last frame is on the way.
  const path = scratch('OLA Show\n1 5,,7\n150\n1 ,9,,\n150\n');
  const { framesOf } = await throughOla(path);
  expect(framesOf(1)).toEqual([
    [5, 0, 7],
    [0, 9, 0, 0],
  ]);
  expect(await played(path)).toEqual(framesOf(1));
});
