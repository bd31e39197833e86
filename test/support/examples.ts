import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** What an example prints. Fails unless it ends by itself, with status 0. */
export async function runExample(name: string, ...args: string[]) {
  const command = ['--import', 'tsx', `examples/${name}.ts`, ...args];
  return (await promisify(execFile)(process.execPath, command, { timeout: 25_000 })).stdout;
}
