import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SONGS = '/usr/share/games/openttd/baseset/openmsx';
const SOUND_FONT = '/usr/share/sounds/sf2/TimGM6mb.sf2';
const PACKAGES = 'aubio-tools fluidsynth openttd-openmsx sox timgm6mb-soundfont';

/** The paths of the OpenMSX songs, by name. */
export function listSongs(): string[] {
  const missing = [SONGS, SOUND_FONT].find((path) => !existsSync(path));
  if (missing) throw new Error(`There is no ${missing}: run apt-get install ${PACKAGES}.`);
  return readdirSync(SONGS)
    .filter((name) => name.endsWith('.mid'))
    .sort()
    .map((name) => join(SONGS, name));
}

/** What a program prints. */
function run(program: string, ...args: string[]): string {
  try {
    return execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    throw new Error(`There is no ${program}: run apt-get install ${PACKAGES}.`, { cause: error });
  }
}

/** Plays a MIDI file into a WAV file at 44.1 kHz. This and `degrade` leave their working files beside it. */
export function render(midi: Uint8Array, wav: string): void {
  writeFileSync(`${wav}.mid`, midi);
  run('fluidsynth', '-niq', '-g', '0.5', '-r', '44100', '-F', wav, SOUND_FONT, `${wav}.mid`);
}

/** The same sound as a cheap microphone hears it in a hall: compressed, overdriven, echoing, thin and noisy. */
export function degrade(wav: string, heard: string): void {
  const compress = 'compand 0.005,0.15 -70,-70,-40,-18,0,-8 0 -20';
  const effects = `remix - norm -3 ${compress} overdrive 8 gain -6 reverb 70 50 100 100 15 highpass 90 lowpass 9000 norm -3`;
  run('sox', '-R', wav, `${heard}.room.wav`, ...effects.split(' '));
  run('sox', '-R', `${heard}.room.wav`, `${heard}.noise.wav`, 'synth', 'pinknoise', 'vol', '0.08');
  run('sox', '-R', '-m', `${heard}.room.wav`, `${heard}.noise.wav`, heard);
}

/** The times, in milliseconds, that `aubioonset` or `aubiotrack` finds with its defaults. */
export function askAubio(program: 'aubioonset' | 'aubiotrack', wav: string): number[] {
  const lines = run(program, '-i', wav).split('\n');
  return lines.filter(Boolean).map((seconds) => Number(seconds) * 1000);
}
