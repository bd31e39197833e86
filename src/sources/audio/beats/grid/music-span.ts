import type { Sound } from './spectrogram.js';

/** Where the music of a file begins and ends, in milliseconds, and the amplitude of its loud parts. */
export interface MusicSpan {
  readonly start: number;
  readonly end: number;
  readonly level: number;
}

const BLOCK_MS = 10;
/** A file whose loud parts are under this, -70 dB, is silent. */
const SILENCE = 3e-4;
/** Fractions of the loud level: sound under the first is not heard, and steady sound under the second is hiss. */
const [UNHEARD, MAX_HISS] = [0.006, 0.04];
/** The blocks for which hiss must last, and by how much its level may vary. */
const [HISS_BLOCKS, HISS_RANGE] = [25, 2.5];

/** The part of a file between the silence or hiss at its two ends, or undefined if it has only silence. */
export function findMusicSpan({ sampleRate, samples }: Sound): MusicSpan | undefined {
  const size = Math.round((sampleRate * BLOCK_MS) / 1000);
  const levels = Float32Array.from({ length: samples.length / size }, (_, block) =>
    deviationOf(samples.subarray(block * size, (block + 1) * size)),
  );
  const heard = levels.filter((level) => level > SILENCE).sort();
  if (heard.length === 0) return undefined;
  const level = heard[Math.floor(0.95 * heard.length)];
  const timeOf = (block: number): number => (block * size * 1000) / sampleRate;
  const [before, after] = [quietBlocks(levels, level), quietBlocks(levels.toReversed(), level)];
  return { start: timeOf(before), end: timeOf(levels.length - after), level };
}

/** How many blocks of silence or hiss come before the music. */
function quietBlocks(levels: Float32Array, loud: number): number {
  const first = levels.findIndex((level) => level > UNHEARD * loud);
  const opening = levels.subarray(first + 1, first + 1 + HISS_BLOCKS);
  const lowest = Math.min(...opening);
  const highest = Math.max(levels[first], ...opening);
  const isHiss = highest < MAX_HISS * loud && highest < HISS_RANGE * lowest;
  return isHiss ? levels.findIndex((level) => level > 2 * highest) : first;
}

/** The root mean square about the mean, since a constant offset makes no sound. */
function deviationOf(samples: Float32Array): number {
  let [sum, squares] = [0, 0];
  for (const sample of samples) {
    sum += sample;
    squares += sample * sample;
  }
  return Math.sqrt(Math.max(0, squares / samples.length - (sum / samples.length) ** 2));
}
