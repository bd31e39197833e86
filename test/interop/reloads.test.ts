import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { receiver, start } from '../cli/cli.js';
import { clockShow, levelsIn, showFolders } from '../support/show-files.js';
import { until } from '../support/until.js';

const newFolder = showFolders();
// Each save holds 10 MB and a timer, so a hundred that were kept would be a gigabyte.
const BALLAST = 'const ballast = new Uint8Array(1e7).fill(1); setInterval(() => ballast, 1000);';

test('a hundred reloads leave memory, threads and open files flat', async () => {
  const { save } = newFolder();
  const { port, packets } = await receiver();
  const { child } = start(
    'run',
    save('show.ts', clockShow(0)),
    '--watch',
    '--loop',
    '-o',
    `artnet://127.0.0.1:${port}`,
  );
  const samples: { megabytes: number; threads: number; files: number }[] = [];
  for (let mark = 1; mark <= 100; mark++) {
    save('show.ts', clockShow(mark, BALLAST));
    await until(() => levelsIn(packets.slice(-5)).at(-1)?.[2] === mark);
    const [, kilobytes] = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))!;
    const [threads, files] = ['task', 'fd'].map((name) => readdirSync(`/proc/${child.pid}/${name}`).length);
    samples.push({ megabytes: Number(kilobytes) / 1024, threads, files });
  }
  const median = (key: keyof (typeof samples)[0], from: number) =>
    samples
      .slice(from, from + 20)
      .map((sample) => sample[key])
      .sort((a, b) => a - b)[10];
  expect(median('megabytes', 80) - median('megabytes', 20)).toBeLessThan(25);
  expect(median('threads', 80) - median('threads', 20)).toBeLessThan(3);
  expect(median('files', 80) - median('files', 20)).toBeLessThan(10);
}, 600_000);
