// Real mpv, under a private sound server. bench/song/scene.ts says how the errors are measured.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, jest, test } from '@jest/globals';
import { clickSong } from '../../bench/song/clicks.js';
import { showFolders } from '../support/show-files.js';

// The sound of a busy machine drops out, and for that moment nothing can be in step with it.
jest.retryTimes(2);

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const withSound = (args: string[], cwd?: string) =>
  promisify(execFile)(path('with-sound.sh'), ['timeout', '120', process.execPath, ...args], { cwd });
const newFolder = showFolders();

async function errorsOf(...scene: string[]): Promise<Record<string, number[]>> {
  return JSON.parse((await withSound(['--import', 'tsx', path('../../bench/song/scene.ts'), ...scene])).stdout);
}

function expectInStep(errors: number[]) {
  const sizes = errors.map(Math.abs).sort((a, b) => a - b);
  expect(sizes.length).toBeGreaterThan(2);
  expect(sizes[sizes.length >> 1]).toBeLessThanOrEqual(20);
  expect(sizes.at(-1)).toBeLessThanOrEqual(35);
}

test.each(['wav', 'mp3', 'flac', 'm4a'])(
  'the wire keeps to %s after a seek, a pause, a lap and a kill of the player, which does not outlive us',
  async (kind) => {
    const { paused, unheard, ...playing } = await errorsOf('transport', kind, '1.5');
    expect(playing).not.toEqual({});
    Object.values(playing).forEach(expectInStep);
    expect([paused, Math.abs(unheard[0]) < 100]).toEqual([[], true]);
  },
);

test.each(['cues', 'play'])('each song of a list is in step (%s)', async (scene) => {
  const songs = Object.values(await errorsOf(scene, 'mp3', '1.5'));
  expect(songs).not.toEqual([]);
  songs.forEach(expectInStep);
});

test.each(['nope', 'pulse/nope'])('the device %s gets one warning, and the lights play on', async (device) => {
  const { folder, save } = newFolder();
  save('song.wav', clickSong(2000));
  save(
    'show.ts',
    `import { tween } from 'rx-dmx'; export const audio = 'song.wav'; export default tween({ 1: 9 }, 1000);`,
  );
  const { stdout, stderr } = await withSound(
    [path('../../dist/cli/main.js'), 'run', 'show.ts', '--sound-device', device],
    folder,
  );
  expect([stdout, stderr]).toEqual([
    expect.stringMatching(/1=9\n$/),
    expect.stringMatching(/^.*nope' cannot be opened.*\n$/),
  ]);
});

test('devices lists the speaker', async () => {
  const { stdout } = await withSound([path('../../dist/cli/main.js'), 'devices']);
  expect(stdout).toMatch(/Sound devices\n( {2}.*\n)* {2}pulse\/card /);
});

test('songClock plays a file whatever its name, follows no playlist, and lets the program end', async () => {
  const { folder, save } = newFolder();
  const names = ['--version', 'http:/127.0.0.1/a.wav', '${path}; "é".wav'];
  for (const name of names) save(name, clickSong(2000));
  save('list.mp3', '#EXTM3U\n--version\n');
  const program = `
    import { songClock } from ${JSON.stringify(path('../../dist/index.js'))};
    for (const name of process.argv.slice(2)) {
      const song = songClock(name, { device: 'card' });
      song.play();
      console.log(await new Promise((resolve) => {
        const playing = song.subscribe({
          next: (position) => position > 200 && (playing.unsubscribe(), resolve('heard')),
          error: ({ message }) => resolve(message),
        });
      }));
    }`;
  const given = ['--version', 'http://127.0.0.1/a.wav', names[2], 'list.mp3'];
  const { stdout, stderr } = await withSound([save('main.mjs', program), ...given], folder);
  expect([stderr, ...stdout.trim().split('\n')]).toEqual([
    '',
    'heard',
    'heard',
    'heard',
    expect.stringMatching(/^Cannot play 'list.mp3'/),
  ]);
});
