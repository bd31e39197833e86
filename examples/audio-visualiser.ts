// Sound as level bars: eight bands on channels 1-8, the level on 9, and a flash for each hit on 10.
//   npx tsx examples/audio-visualiser.ts             a generated beat
//   npx tsx examples/audio-visualiser.ts song.wav
//   arecord -q -f cd -t raw | npx tsx examples/audio-visualiser.ts -
import { readFileSync } from 'node:fs';
import { analyzeAudio, clock, decodePcm, playAudio, readWavFile, terminal, writeTo } from 'rx-dmx';
import type { AudioChunk, WavFile } from 'rx-dmx';
import { defer, from, map, type Observable } from 'rxjs';

const FLASH_MS = 120;
let lastHit = -Infinity;

defer(() => open(process.argv[2]))
  .pipe(
    analyzeAudio({ bands: 8 }),
    map(({ time, level, bands, isOnset }) => {
      if (isOnset) lastHit = time;
      const flash = time - lastHit < FLASH_MS ? 1 : 0;
      return { 1: [...bands, level, flash].map((value) => value * 255) };
    }),
    writeTo(terminal()),
  )
  .subscribe({
    error(error: Error) {
      console.error(error.message);
      process.exitCode = 1;
    },
  });

function open(path: string | undefined): Observable<AudioChunk> {
  if (path === '-') return from(process.stdin).pipe(decodePcm());
  return clock().pipe(playAudio(path ? readWavFile(readFileSync(path)) : generateBeat()));
}

/** Three seconds of kick and hi-hat over a drone. */
function generateBeat(): WavFile {
  const sampleRate = 44_100;
  const sine = (hz: number, seconds: number): number => Math.sin(2 * Math.PI * hz * seconds);
  const samples = Float32Array.from({ length: 3 * sampleRate }, (_, index) => {
    const seconds = index / sampleRate;
    const kick = sine(60, seconds) * Math.exp(-20 * (seconds % 0.5));
    const hat = (Math.random() - 0.5) * Math.exp(-60 * ((seconds + 0.25) % 0.5));
    return 0.6 * kick + 0.4 * hat + 0.1 * sine(440, seconds);
  });
  return { sampleRate, duration: 3000, samples };
}
