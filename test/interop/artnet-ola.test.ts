import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { OLA_HOST, withOla } from './ola.js';
import { packedProject, type PackedProject } from './packed-project.js';

const EXAMPLE = /```ts\n([^]*?)```/.exec(readFileSync('README.md', 'utf8'))![1];

let project: PackedProject;
const play = async (program: string) => withOla(process.execPath, await project.addFile('show.js', program));

beforeAll(async () => {
  project = await packedProject();
});

afterAll(() => project?.remove());

test("the README's example runs from the packed tarball and exits by itself, with no receiver", async () => {
  const { stdout, stderr, framesOf } = await play(EXAMPLE);
  expect({ stdout, stderr, frames: framesOf(1) }).toEqual({ stdout: '', stderr: '', frames: [] });
});

test("OLA receives the example's four fades, each to exactly 255 and back to exactly 0", async () => {
  const { framesOf } = await play(EXAMPLE.replace("host: '127.0.0.1'", `host: '${OLA_HOST}', universe: 1`));
  const frames = framesOf(1);
  const levels = frames.map(([level]) => level).filter((level, index, all) => level !== all[index - 1]);
  const turns = levels.filter((level, index) => index > 0 && level > levels[index - 1] !== levels[index + 1] > level);
  expect([...turns, levels.at(-1)]).toEqual([255, 0, 255, 0, 255, 0, 255, 0]);
  // Eight one-second fades at up to 20 fps; half of that still tells a fade from a jump on a loaded machine.
  expect(levels.length).toBeGreaterThan(80);
  expect(frames.at(-1)).toEqual(Array(512).fill(0));
});

test('OLA is left with the exact last value of all 512 channels', async () => {
  const look = Array.from({ length: 512 }, (_, index) => 1 + ((index * 37) % 255));
  const { framesOf } = await play(`
    import { artnet, clock, tween, writeTo } from 'rx-dmx';
    clock().pipe(tween({ 1: [${look}] }, 333), writeTo(artnet({ host: '${OLA_HOST}', universe: 1 }))).subscribe();
  `);
  expect(framesOf(1).at(-1)).toEqual(look);
});
