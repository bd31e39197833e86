import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const MEASURE = `function megabytes() {
  gc();
  gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}`;

/**
 * Runs a program that prints a number, and gives that. It can call `megabytes()` for the memory in use. The process is
 * new: in jest's, a table that an earlier test has grown would hide a leak, and one collection takes half a second.
 */
export async function measureHeap(program: string) {
  const args = ['--expose-gc', '--input-type=module', '-e', `${MEASURE}\n${program}`];
  const { stdout } = await promisify(execFile)(process.execPath, args);
  return parseFloat(stdout);
}
