import { execFileSync, spawnSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { of, pipe } from 'rxjs';
import { decodeLtc, followLtc, readWavFile, startAt, timecodeToMs, tween } from 'rx-dmx';
import { inChunks, labelOf } from '../support/ltc.js';
import { collect } from '../support/play.js';
import { scratchFiles } from '../support/scratch.js';
import { noise } from '../support/sound.js';
import { playTimed } from '../support/timed.js';

const program = scratchFiles()();
beforeAll(() => void execFileSync('cc', ['test/interop/make-ltc.c', '-o', program, '-lltc']));

/** Six seconds of libltc's timecode from 01:00:57:00, with a date in its user bits, through SoX's effects. */
function libltc(fps: number, effects = '') {
  const { stdout, stderr } = spawnSync(program, ['48000', String(fps), String(Math.round(6 * fps))]);
  const command = `-R -V1 -t u8 -r 48000 -c 1 - -t wav -b 16 - ${effects}`.trim().split(' ');
  const { sampleRate, samples } = readWavFile(execFileSync('sox', command, { input: stdout }));
  const labels = String(stderr)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return { labels, sound: { time: 0, sampleRate, samples } };
}

describe.each([24, 25, 29.97, 30])("libltc's timecode at %d frames a second", (fps) => {
  test.each([
    ['as it is', ''],
    ['quiet and inverted', 'vol -0.003'],
    ['over a telephone line', 'gain -6 highpass 300 lowpass 3400'],
    ['10% slow, at 44.1 kHz', 'gain -6 speed 0.9 rate 44100'],
    ['10% fast', 'gain -6 speed 1.1'],
  ])('decodes frame for frame: %s', (_, effects) => {
    const { labels, sound } = libltc(fps, effects);
    expect(labels).toHaveLength(Math.round(6 * fps));
    expect(collect(of(sound).pipe(decodeLtc())).map(labelOf)).toEqual(labels);
  });

  test('decodes frame for frame under noise 6 dB below it', () => {
    // The timecode is at ±0.35, and the noise has an RMS of 0.175.
    const [{ labels, sound }, random] = [libltc(fps, 'vol 0.5'), noise(1)];
    const samples = sound.samples.map((sample) => sample + 0.303 * random());
    expect(collect(of({ ...sound, samples }).pipe(decodeLtc())).map(labelOf)).toEqual(labels);
  });

  test('a show chases it to within a frame', () => {
    // The level counts frames of timecode.
    const show = pipe(decodeLtc(), followLtc(), tween({ 1: 6 * fps }, 6000), startAt(timecodeToMs('01:00:57:00', fps)));
    const frames = playTimed(inChunks(libltc(fps).sound), show, 6100);
    expect(frames[0][0]).toBeLessThan(150);
    expect(frames.length).toBeGreaterThan(200);
    for (const [time, frame] of frames) expect(Math.abs(frame.toLevels()[1] - (time * fps) / 1000)).toBeLessThan(1);
  });
});
