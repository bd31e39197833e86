import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { scratchFiles } from '../../support/scratch.js';

const DATA = '../shared/data/fseq';
const testSamples = existsSync(DATA) ? test : test.skip;
const expected: Record<string, { sha256: string }> = existsSync(DATA)
  ? JSON.parse(readFileSync(`${DATA}/expected.json`, 'utf8'))
  : { none: {} };
const scratch = scratchFiles();

/** In a process of its own, where typed arrays are quick and memory can be measured. */
function run(program: string, ...args: unknown[]) {
  const flags = ['--expose-gc', '--input-type=module', '-e', `const args = ${JSON.stringify(args)};${program}`];
  return JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8', timeout: 100_000 }));
}

// Takes what a driver is given at each step, and cuts the file's ranges out of it.
const HASH = `
  import { createHash } from 'node:crypto';
  import { setImmediate } from 'node:timers/promises';
  import { filter, map, range, Subject } from 'rxjs';
  import { playRecording, recordTo, writeTo } from 'rx-dmx';
  const [path, { frames, stepMs, ranges, channelsInFrame }, copy] = args;
  async function hashOf(path) {
    const [hash, wire, clock$] = [createHash('sha256'), new Uint8Array(2 ** 15), new Subject()];
    const write = (universes) => universes.forEach((bytes, number) => wire.set(bytes, (number - 1) * 512));
    clock$.pipe(playRecording(path), filter((frame) => !frame.isEndState), writeTo({ name: 'wire', write })).subscribe();
    for (let frame = 0; frame < frames; frame++) {
      clock$.next(frame * stepMs);
      await setImmediate();
      for (const [start, length] of ranges.length ? ranges : [[0, channelsInFrame]]) hash.update(wire.subarray(start, start + length));
    }
    clock$.complete();
    return hash.digest('hex');
  }
  range(0, Infinity).pipe(map((i) => i * stepMs), playRecording(path), recordTo(copy, { step: stepMs })).subscribe();
  console.log(JSON.stringify([await hashOf(path), await hashOf(copy)]));`;

testSamples.each(Object.keys(expected))(
  'the sample %s, if it is there, plays as FPP unpacks it, and so does our recording of it',
  (name) => {
    const { sha256 } = expected[name];
    expect(run(HASH, `${DATA}/${name}`, expected[name], `${scratch()}.fseq`)).toEqual([sha256, sha256]);
  },
);

const SEEK = `
  import { Subject } from 'rxjs';
  import { playRecording } from 'rx-dmx';
  const used = () => (gc(), gc(), process.memoryUsage().arrayBuffers + process.memoryUsage().heapUsed);
  const [before, clock$] = [used(), new Subject()];
  let [most, seen] = [0, 0];
  clock$.pipe(playRecording(args[0], { start: 0 })).subscribe((frame) => (seen += frame.get('35/1') >= 0));
  for (let i = 1; i <= 400; i++) {
    clock$.next(((i * 1531) % 4091) * 50);
    if (i % 40 === 0) most = Math.max(most, used() - before);
  }
  console.log(JSON.stringify([seen, most]));`;

testSamples('the sample that unpacks to 73 MB, if it is there, seeks all over in a few MB', () => {
  const [seen, bytes] = run(SEEK, `${DATA}/v2.2-zstd-412-blocks.fseq`);
  expect(seen).toBe(400);
  expect(bytes).toBeLessThan(4e6);
});
