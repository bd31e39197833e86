// Run by test/interop/with-sound.sh. Plays a song of clicks with a show that puts its position on the wire. For each
// click, the error is the position in the last packet before it was heard, less its own. Prints the errors as JSON.
import { execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { WebSocket } from 'ws';
import { clickSong, clickTimes, listen } from './clicks.js';

/** Milliseconds, by the name of what was done. */
export type Errors = Record<string, number[]>;

const MAIN = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));
const [sceneName, kind = 'wav', seconds = '3'] = process.argv.slice(2);
const [folder, span] = [process.env.HOME!, 1000 * Number(seconds)];
/**
 * Channel 1 counts rounds of this many milliseconds. In each, the other channels fill up in turn, by one a millisecond.
 * The low byte of a number would fall and rise all the time, which in a recording counts as flashes.
 */
const ROUND = 40 * 255;
const errors: Errors = {};
const packets: { at: number; position: number }[] = [];
const node = createSocket('udp4').on('message', (packet) => {
  const position = packet.subarray(19).reduce((sum, level) => sum + level, ROUND * packet[18]);
  if (packet[9] === 0x50) packets.push({ at: performance.now(), position });
});
await once(node.bind(0, '127.0.0.1'), 'listening');
const heard = await listen();
let clicks: number[] = [];

function writeShow(length: number): void {
  clicks = clickTimes(length);
  writeFileSync(join(folder, 'clicks.wav'), clickSong(length));
  execFileSync('ffmpeg', ['-v', 'error', '-i', 'clicks.wav', '-ac', '2', `song.${kind}`], { cwd: folder });
  const show = `import { effect } from 'rx-dmx';
    export const audio = './song.${kind}';
    const level = (time, i) => (i === 0 ? Math.floor(time / ${ROUND}) : Math.min(Math.max((time % ${ROUND}) - 255 * (i - 1), 0), 255));
    export default effect(${length}, (time) => Object.fromEntries(Array.from({ length: 41 }, (_, i) => [i + 1, level(time, i)])));`;
  writeFileSync(join(folder, 'show.mjs'), show);
}

async function command(...args: string[]): Promise<ChildProcess> {
  const output = `artnet://127.0.0.1:${(node.address() as AddressInfo).port}`;
  const child = spawn(process.execPath, [MAIN, ...args, '--sound', '-o', output], { cwd: folder, stdio: 'inherit' });
  process.on('exit', () => child.kill());
  await until(() => packets.some(({ position }) => position > 0));
  return child;
}

async function until(isOver: () => boolean): Promise<void> {
  for (let tries = 0; !isOver(); tries++) {
    if (tries > 3000) throw new Error(`Never: ${isOver}`);
    await sleep(10);
  }
}

/** Notes the errors of the clicks from now on. */
async function measure(name: string, duration = span): Promise<void> {
  const from = performance.now();
  await sleep(duration + 100);
  errors[name] = heard()
    .filter((at) => at >= from && at < from + duration)
    .map((at) => {
      const { position } = packets.findLast((packet) => packet.at <= at)!;
      return clicks.map((click) => position - click).reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
    });
}

const players = (): string[] => {
  const clients = execFileSync('pactl', ['list', 'sink-inputs'], { encoding: 'utf8' });
  return [...clients.matchAll(/process\.id = "(\d+)"/g)].map(([, id]) => id);
};

const SCENES: Record<string, () => Promise<void>> = {
  async transport() {
    const length = 30_000 + 3 * span;
    writeShow(length);
    const studio = await command('studio', 'show.mjs', '--no-open', '--port', '8090');
    const socket = new WebSocket('ws://127.0.0.1:8090/controls');
    await once(socket, 'open');
    const send = (message: object): void => socket.send(JSON.stringify(message));
    await measure('start');
    send({ type: 'seek', position: 20_000 });
    await measure('seek');
    send({ type: 'pause' });
    await sleep(100);
    await measure('paused', 500);
    send({ type: 'play' });
    await measure('pause');
    send({ type: 'seek', position: length - 500 });
    await sleep(400);
    await measure('lap');

    const [killedAt, killed] = [performance.now(), players()[0]];
    process.kill(Number(killed), 'SIGKILL');
    await until(() => heard().some((at) => at > killedAt + 100));
    await measure('rejoin');
    // Between two packets, the position must move as time does.
    const since = packets.filter(({ at }) => at > killedAt && at < killedAt + 1000);
    errors.unheard = [since.at(-1)!.position - since[0].position - (since.at(-1)!.at - since[0].at)];
    studio.kill('SIGKILL');
    await until(() => players().length === 0);
  },
  async long() {
    writeShow(span + 10_000);
    await command('run', 'show.mjs');
    await measure('all', span - 5000);
    await measure('end', 5000);
  },
  async cues() {
    writeShow(span);
    const cues = "[{ show: './show.mjs', follow: 0 }, { show: './show.mjs', follow: 0 }]";
    writeFileSync(
      join(folder, 'set.mjs'),
      `import { defineDesk } from 'rx-dmx'; export const desk = defineDesk({ cues: ${cues} });`,
    );
    await command('run', 'set.mjs', '--from', '1', '--loop');
    await measure('set', 3 * span);
  },
  async play() {
    writeShow(span);
    execFileSync(process.execPath, [MAIN, 'render', 'show.mjs', 'lights.fseq', '--step', '5'], {
      cwd: folder,
      stdio: 'ignore',
    });
    await command('play', 'lights.fseq', 'lights.fseq', '--loop');
    await measure('playlist', 3 * span);
  },
};

await SCENES[sceneName]();
process.stdout.write(JSON.stringify(errors), () => process.exit());
