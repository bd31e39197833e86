import { execFileSync, spawnSync } from 'node:child_process';
import { row } from '../rows.js';
import { silenceBefore, soundOf } from './cache.js';
import { lmmsSongs, midiSongs, recordedSongs, type SteadySong } from './songs.js';

/** A grid fits if it is within this many milliseconds of every beat, or of every second one. */
const TOLERANCE = 35;

interface Result {
  readonly fits: boolean;
  /** Whether it fits, and has every beat. */
  readonly isSameTempo: boolean;
  /** Whether it fits, and starts with the first beat that has or follows a note. */
  readonly isFirst: boolean;
  readonly isCalledUnsteady: boolean;
}

/** Runs `rx-dmx tempo` on each song, and counts the grids that fit. */
export function scoreGrids(): void {
  // The weights were fitted on the first song, the third and so on, and on no recording. Keep to that when tuning.
  for (const [name, songs] of Object.entries({ MIDI: midiSongs(), LMMS: lmmsSongs() })) {
    const results = songs.map(scoreSong);
    const heldOut = results.filter((_, index) => index % 2 === 1);
    report(`${name}, held out`, heldOut);
    report(`${name}, all`, results);
  }
  report('Recordings, held out', recordedSongs().map(scoreSong));
}

function report(label: string, results: readonly Result[]): void {
  const count = (key: keyof Result): number => results.filter((result) => result[key]).length;
  const details = `${count('isSameTempo')} on every beat, ${count('isFirst')} from the first`;
  row(label, `${count('fits')} of ${results.length} fit: ${details}; ${count('isCalledUnsteady')} called unsteady`);
}

function scoreSong(song: SteadySong): Result {
  const path = soundOf(song);
  const duration = 1000 * Number(execFileSync('soxi', ['-D', path], { encoding: 'utf8' })) - silenceBefore(song);
  const { stdout, stderr } = spawnSync(process.execPath, ['dist/cli/main.js', 'tempo', path], { encoding: 'utf8' });
  const [bpm, firstBeat] = ['bpm', 'firstBeat'].map((name) => Number(new RegExp(`${name} = (.*);`).exec(stdout)?.[1]));
  const [period, first] = [60_000 / bpm, firstBeat - silenceBefore(song)];

  // Both grids are even, so they are furthest apart at one end of the song.
  const stride = Math.round(period / song.period);
  const firstIndex = Math.round(first / song.period);
  const errorNear = (time: number): number => {
    const beats = Math.round((time - first) / period);
    return Math.abs(first + beats * period - (firstIndex + beats * stride) * song.period);
  };
  const error = Math.max(errorNear(song.start), errorNear(Math.min(song.end, duration)));
  const fits = (stride === 1 || stride === 2) && error <= TOLERANCE;
  row(
    song.name,
    `${bpm} bpm for ${Number((60_000 / song.period).toFixed(3))}, ${fits ? `${error.toFixed(0)} ms out` : 'missed'}`,
  );
  return {
    fits,
    isSameTempo: fits && stride === 1,
    isFirst: fits && firstIndex === Math.ceil((song.start - TOLERANCE) / song.period),
    isCalledUnsteady: stderr.includes('no steady beat'),
  };
}
