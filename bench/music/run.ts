import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { analyzeAudio, readWavFile, trackBeats, type AudioChunk, type WavFile } from 'rx-dmx';
import { filter, map, range, type OperatorFunction } from 'rxjs';
import { loosen } from './loosen.js';
import { scoreBeats, scoreOnsets } from './score.js';
import { askAubio, degrade, listSongs, render } from './songs.js';
import { truthOf } from './truth.js';

/** Samples in a chunk, as a sound card might deliver them: 23 ms. */
const CHUNK = 1024;

interface Result {
  /** F-measures: onsets, then beats, each ours and aubio's. */
  readonly scores: readonly number[];
  readonly cpuMs: number;
  readonly soundMs: number;
}

/** Scores onsets and beats on each song, beside aubio. With `isLive`, as played by a band and heard in a hall. */
export function scoreSongs(row: (label: string, figure: string) => void, isLive: boolean): void {
  const report = (label: string, results: readonly Result[]): void => {
    const mean = (column: number): string => (sum(results, ({ scores }) => scores[column]) / results.length).toFixed(3);
    row(label, `onsets ${mean(0)}, aubio ${mean(1)}; beats ${mean(2)}, aubio ${mean(3)}`);
  };
  const results = listSongs().map((path, index) => {
    const result = scoreSong(isLive ? loosen(readFileSync(path), index * 7919 + 13) : readFileSync(path), isLive);
    report(basename(path, '.mid'), [result]);
    return result;
  });
  // The constants of the detectors were chosen on the first song, the third and so on. Keep to that when tuning.
  const heldOut = results.filter((_, index) => index % 2 === 1);
  report(`Mean of the ${heldOut.length} held out`, heldOut);
  report(`Mean of all ${results.length}`, results);
  const load = sum(results, ({ cpuMs }) => cpuMs) / sum(results, ({ soundMs }) => soundMs);
  row('CPU time of trackBeats', `${(load * 100).toFixed(2)}% of a core`);
}

function scoreSong(midi: Uint8Array, isLive: boolean): Result {
  const folder = mkdtempSync(join(tmpdir(), 'rx-dmx-music-'));
  try {
    const [clean, live] = [join(folder, 'clean.wav'), join(folder, 'live.wav')];
    render(midi, clean);
    if (isLive) degrade(clean, live);
    const path = isLive ? live : clean;
    const [wav, truth] = [readWavFile(readFileSync(path)), truthOf(midi)];

    const onsets = play(wav, (chunk$) =>
      chunk$.pipe(
        analyzeAudio(),
        filter(({ isOnset }) => isOnset),
      ),
    );
    const before = process.cpuUsage();
    const beats = play(wav, trackBeats());
    const { user, system } = process.cpuUsage(before);
    const scores = [
      scoreOnsets(
        onsets.map(({ time }) => time),
        truth.onsets,
      ),
      scoreOnsets(askAubio('aubioonset', path), truth.onsets),
      scoreBeats(
        beats.map(({ emittedAt }) => emittedAt),
        truth.beats,
      ),
      scoreBeats(askAubio('aubiotrack', path), truth.beats),
    ];
    return { scores, cpuMs: (user + system) / 1000, soundMs: wav.duration };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The events that an operator makes of a file. Each is emitted when the last sample of its chunk has arrived. */
function play(
  { sampleRate, samples }: WavFile,
  operator: OperatorFunction<AudioChunk, { time: number }>,
): { time: number; emittedAt: number }[] {
  const events: { time: number; emittedAt: number }[] = [];
  let now = 0;
  const nextChunk = (index: number): AudioChunk => {
    const time = now;
    now = ((index + 1) * CHUNK * 1000) / sampleRate;
    return { time, sampleRate, samples: samples.subarray(index * CHUNK, (index + 1) * CHUNK) };
  };
  range(Math.ceil(samples.length / CHUNK))
    .pipe(map(nextChunk), operator)
    .subscribe(({ time }) => events.push({ time, emittedAt: now }));
  return events;
}

function sum(results: readonly Result[], pick: (result: Result) => number): number {
  return results.reduce((total, result) => total + pick(result), 0);
}
