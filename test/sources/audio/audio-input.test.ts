import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { afterEach, expect, jest, test } from '@jest/globals';
import { audioInput, type AudioChunk } from 'rx-dmx';
import { first, firstValueFrom, lastValueFrom, take, toArray } from 'rxjs';
import { listMicrophones } from '../../../src/io/microphone-list.js';
import { fakeRecorders, isRunning, SCRIPTS } from '../../support/recorders.js';
import { until } from '../../support/until.js';

const { install, runs } = fakeRecorders();
const { steady, stubborn, refusing } = SCRIPTS;
const realPlatform = process.platform;
const pretend = (value: string) => Object.defineProperty(process, 'platform', { value });
afterEach(() => {
  jest.restoreAllMocks();
  pretend(realPlatform);
});

function warnings() {
  const said: string[] = [];
  jest.spyOn(console, 'warn').mockImplementation((message) => void said.push(message));
  return said;
}
const afterJump = (options = {}) => firstValueFrom(audioInput(options).pipe(first(({ isJump }) => isJump === true)));

test('subscribers share one recorder, and get its samples on the time of the clock', async () => {
  install('parec', steady);
  const sound$ = audioInput();
  const hear = () => lastValueFrom(sound$.pipe(take(3), toArray()));
  const before = performance.timeOrigin + performance.now();
  const [chunks, others]: AudioChunk[][] = await Promise.all([hear(), hear()]);
  expect(others).toEqual(chunks);
  expect(runs()).toHaveLength(1);
  expect(new Set(chunks.flatMap(({ samples }) => [...samples]))).toEqual(new Set([0.25]));
  expect(chunks.map(({ sampleRate, isJump }) => [sampleRate, isJump])).toEqual(Array(3).fill([48_000, undefined]));
  const end = chunks[2].time + chunks[2].samples.length / 48;
  expect(end).toBeGreaterThan(before);
  expect(end).toBeLessThanOrEqual(performance.timeOrigin + performance.now());
});

test.each([
  ['linux', 'parec', '--raw'],
  ['linux', 'arecord', '--file-type=raw'],
  ['linux', 'sox', 'alsa'],
  ['darwin', 'sox', 'coreaudio'],
  ['win32', 'sox.exe', 'waveaudio'],
])('on %s, %s gets the name of a device whole, and never as an option', async (platform, program, flag) => {
  pretend(platform);
  install(program, steady);
  const device = `--help "$HOME" it's`;
  await firstValueFrom(audioInput({ device }));
  const [run] = runs();
  expect(run.args).toContain(flag);
  const named = [run.device, ...run.args.filter((arg) => arg.includes('help'))];
  expect(named).toEqual(program.startsWith('sox') ? [device] : [undefined, `--device=${device}`]);
});

test('with no recorder, the error says what to install on each system', async () => {
  await expect(firstValueFrom(audioInput())).rejects.toThrow(
    /apt install .*Linux.*brew install.*macOS.*winget.*Windows/,
  );
});

test.each([[''], [3], ['a\0b']])('the device %j is refused', (device) => {
  expect(() => audioInput({ device: device as string })).toThrow(/device of audioInput.*use its name/);
});

test('a device that no recorder can open is an error, with the reason of each', async () => {
  install('parec', refusing('Stream error: No such entity'));
  install('arecord', 'process.exit(3)');
  await expect(firstValueFrom(audioInput({ device: 'usb' }))).rejects.toThrow(
    "Cannot open the microphone 'usb' (parec: Stream error: No such entity; arecord: it ended with status 3): plug it in",
  );
});

test('a device that is busy for a moment at the start is opened with no warning', async () => {
  const said = warnings();
  install('arecord', `if (run === 1) { ${refusing('audio open error: Device or resource busy')} } ${steady}`);
  await firstValueFrom(audioInput());
  expect(said).toEqual([]);
});

test('keepTrying warns once and waits for a device that is absent at the start', async () => {
  const said = warnings();
  install('parec', `if (run < 5) process.exit(1); ${steady}`);
  await firstValueFrom(audioInput({ keepTrying: true }));
  expect(said).toEqual([expect.stringMatching(/Cannot open the default microphone.*waits for it/)]);
});

test('a recorder that dies gives one warning, and the one that worked is tried until it is back', async () => {
  const said = warnings();
  install('parec', refusing('Connection failure: Connection refused'));
  install('arecord', `if (run === 2) process.stdout.write(Buffer.alloc(961)); else if (run > 3) { ${steady} }`);
  // The odd byte that the first run left must not shift the samples of the next.
  expect((await afterJump()).samples[0]).toBe(0.25);
  expect(runs().map(({ name }) => name)).toEqual(['parec', 'arecord', 'arecord', 'arecord']);
  expect(said).toEqual([expect.stringMatching(/The default microphone was lost \(arecord: /)]);
});

test('a recorder that hangs is killed and started again', async () => {
  const said = warnings();
  install('parec', stubborn);
  await afterJump();
  expect(said).toEqual([expect.stringContaining('it gives no sound')]);
  await until(() => !isRunning(runs()[0].pid));
});

test('the recorder ends with the subscription', async () => {
  install('parec', stubborn);
  await firstValueFrom(audioInput());
  await until(() => !isRunning(runs()[0].pid));
});

const LISTENER = `import('rx-dmx').then(({ audioInput }) => audioInput().subscribe(() => console.log('heard')))`;

test('the recorder ends with a thread that is terminated', async () => {
  install('parec', stubborn);
  const worker = new Worker(LISTENER, { eval: true, stdout: true, env: { ...process.env } });
  await once(worker.stdout, 'data');
  expect(isRunning(runs()[0].pid)).toBe(true);
  await worker.terminate();
  await until(() => !isRunning(runs()[0].pid));
});

test('the recorder ends with a program that is killed', async () => {
  install('parec', stubborn);
  const program = spawn(process.execPath, ['-e', LISTENER], { env: process.env });
  await once(program.stdout, 'data');
  expect(isRunning(runs()[0].pid)).toBe(true);
  program.kill('SIGKILL');
  await until(() => !isRunning(runs()[0].pid));
});

test("with no sound server, the microphones are ALSA's cards", async () => {
  pretend('linux');
  const list =
    'null\n    Discard\nhw:CARD=USB,DEV=0\n    USB Audio\n    Direct\nplughw:CARD=USB,DEV=0\n    USB Audio\n    All';
  install('pactl', refusing('Connection failure'));
  install('arecord', `console.log(${JSON.stringify(list)})`);
  expect(await listMicrophones()).toEqual([{ name: 'plughw:CARD=USB,DEV=0', description: 'USB Audio' }]);
});
