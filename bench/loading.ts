import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { percentile } from './measure.js';

const ROUNDS = 15;

/** Prints the milliseconds that each import takes, by the clock and in CPU time. */
const PROGRAM = `
  const times = [];
  for (const name of ['rxjs', 'rx-dmx']) {
    const [start, cpu] = [performance.now(), process.cpuUsage()];
    await import(name);
    const { user, system } = process.cpuUsage(cpu);
    times.push({ elapsed: performance.now() - start, cpu: (user + system) / 1000 });
  }
  console.log(JSON.stringify(times));`;

type Times = Record<'elapsed' | 'cpu', number>;

/** Imports RxJS and then rx-dmx in fresh processes, and reports the medians. */
export async function loading(row: (label: string, figure: string) => void): Promise<void> {
  const rounds: Times[][] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const { stdout } = await promisify(execFile)(process.execPath, ['--input-type=module', '--eval', PROGRAM]);
    rounds.push(JSON.parse(stdout) as Times[]);
  }
  for (const [kind, label] of [
    ['elapsed', 'elapsed'],
    ['cpu', 'CPU time'],
  ] as const) {
    const [theirs, ours] = [0, 1].map((i) =>
      percentile(
        rounds.map((times) => times[i][kind]),
        0.5,
      ),
    );
    row(label, `RxJS ${theirs.toFixed(0)} ms, then rx-dmx ${ours.toFixed(0)} ms, ${(ours / theirs).toFixed(2)} times`);
  }
}
