// Runs QLC+ as a desk that fades to one look on Art-Net, sACN and OSC, and prints what the inputs made of it as JSON.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { networkInterfaces, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { merge, tap } from 'rxjs';
import { artnetInput, oscInput, sacnInput, type Frame } from '../../src/index.js';
import { until } from '../support/until.js';

if (Object.keys(networkInterfaces()).length > 0) throw new Error('Run this in an empty network namespace.');
execFileSync('ip', ['link', 'set', 'lo', 'up']);

const [artnet, sacn, drops]: [Frame[], Frame[], string[]] = [[], [], []];
const osc: Record<string, unknown> = {};
const onDrop = (reason: string) => drops.push(reason);
const inputs = merge(
  artnetInput({ onDrop }).pipe(tap((frame) => artnet.push(frame))),
  sacnInput({ onDrop }).pipe(tap((frame) => sacn.push(frame))),
  oscInput({ port: 9000, onDrop }).pipe(tap(({ address, args }) => (osc[address] = args[0]))),
).subscribe();

const home = mkdtempSync(join(tmpdir(), 'rx-dmx-qlcplus-'));
const workspace = fileURLToPath(new URL('three-outputs.qxw', import.meta.url));
const env = { PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home, QT_QPA_PLATFORM: 'offscreen' };
const desk = spawn('qlcplus', ['--nogui', '--nowm', '--operate', '--open', workspace], { env, stdio: 'ignore' });
const closed = once(desk, 'close');

const summary = (frames: Frame[], channel: number) => ({
  fade: frames.map((frame) => frame.get(channel)),
  last: Object.fromEntries(Object.entries(frames.at(-1)!.toLevels()).filter(([, level]) => level > 0)),
});

try {
  await until(() => artnet.at(-1)?.get(1) === 255 && sacn.at(-1)?.get(512) === 255 && osc['/2/dmx/0'] === 1, 60_000);
  console.log(JSON.stringify({ artnet: summary(artnet, 1), sacn: summary(sacn, 512), osc, drops }));
} finally {
  inputs.unsubscribe();
  desk.kill('SIGKILL');
  await closed;
  rmSync(home, { recursive: true });
}
