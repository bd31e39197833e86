import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { percentile } from '../measure.js';
import { ms, row } from '../rows.js';
import type { Errors } from './scene.js';

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

/** A transport with each kind of file, then cues and a playlist. */
export async function songs(): Promise<void> {
  for (const kind of ['wav', 'mp3', 'flac', 'm4a']) await songSync('transport', kind, 5);
  await songSync('cues', 'mp3', 4);
  await songSync('play', 'mp3', 4);
}

/** How far the position on the wire is from what a private sound server plays. Needs root, mpv, ffmpeg and PulseAudio. */
export async function songSync(scene: string, kind: string, seconds: number): Promise<void> {
  const args = [process.execPath, path('scene.js'), scene, kind, String(seconds)];
  const { stdout } = await promisify(execFile)(path('../../test/interop/with-sound.sh'), args);
  for (const [name, errors] of Object.entries(JSON.parse(stdout) as Errors)) {
    if (name === 'paused' || name === 'unheard') continue;
    const sizes = errors.map(Math.abs);
    row(`${kind}, ${name}`, `median ${ms(percentile(sizes, 0.5))}, worst ${ms(Math.max(...sizes))} of ${sizes.length}`);
  }
}
