import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

/** OLA's address on the private network of `with-ola`. */
export const OLA_HOST = '10.77.0.2';

const WITH_OLA = fileURLToPath(new URL('with-ola', import.meta.url));

/**
 * Runs a command beside OLA; `with-ola` describes the network. Fails unless the command exits by itself, with status
 * 0, within a minute. Gives what it printed, and the levels of each frame that OLA received in a universe.
 */
export const withOla = (...command: string[]) => run(command, {});

/** The same, with none of OLA's settings changed. */
export const withDefaultOla = (...command: string[]) => run(command, { OLA_DEFAULTS: '1' });

async function run(command: string[], env: object) {
  const options = { maxBuffer: 1 << 28, env: { ...process.env, ...env } };
  const { stdout, stderr } = await promisify(execFile)(WITH_OLA, ['timeout', '60', ...command], options);
  const [output, recording] = stdout.split(/^OLA Show\n/m);
  if (recording === undefined) throw new Error(`OLA made no recording.\n${stdout}${stderr}`);
  const framesOf = (universe: number) =>
    [...recording.matchAll(new RegExp(`^${universe} ([\\d,]+)$`, 'gm'))].map(([, levels]) =>
      levels.split(',').map(Number),
    );
  return { stdout: output, stderr, framesOf };
}
