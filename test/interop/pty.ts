import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { until } from '../support/until.js';

/** A pseudo-terminal at `path`, made by socat, whose far end the test holds. */
export async function pty(path: string) {
  const socat = spawn('socat', ['-d', '-d', `pty,raw,echo=0,link=${path}`, 'stdio']);
  const bytes: number[] = [];
  let log = '';
  socat.stdout.on('data', (chunk: Buffer) => bytes.push(...chunk));
  socat.stderr.on('data', (chunk: Buffer) => (log += chunk));
  await once(socat, 'spawn');
  const exit = once(socat, 'close');
  await until(() => log.includes('starting data transfer loop'));
  return {
    /** The first `count` bytes written to the port, once they are there. */
    received: (count: number) => until(() => bytes.length >= count).then(() => bytes.slice(0, count)),
    send: (data: number[]) => socat.stdin.write(Uint8Array.from(data)),
    async unplug() {
      socat.kill();
      await exit;
    },
  };
}
