import FFT from 'fft.js';

/** The frequencies in a window of samples. */
export interface Spectrum {
  /** Samples in a window: the power of two nearest to 23 ms. */
  readonly size: number;
  /** Bands a semitone wide, or one bin where that is wider: where each starts, and how many bins it has. */
  readonly semitones: readonly { readonly hz: number; readonly bins: number }[];
  /** The amplitude in each of those. */
  readonly amplitudes: Float64Array;
  /** Takes in a window. */
  update(samples: Float32Array): void;
  /** The amplitude in one of `count` bands of equal musical width. A full-scale sine gives about 1. */
  band(index: number, count: number): number;
}

const LOWEST_HZ = 40;
const HIGHEST_HZ = 16_000;
const SEMITONE = 2 ** (1 / 12);

/** A spectrum of sound at this rate, which reuses its buffers. */
export function createSpectrum(sampleRate: number): Spectrum {
  const size = 2 ** Math.round(Math.log2(sampleRate * 0.023));
  const fft = new FFT(size);
  const hann = Float64Array.from({ length: size }, (_, index) => Math.sin((Math.PI * index) / size) ** 2);
  const tapered = new Float64Array(size);
  const bins = new Float64Array(size * 2);
  const span = Math.min(HIGHEST_HZ, sampleRate / 2) / LOWEST_HZ;
  const binAt = (share: number): number => Math.max(1, Math.round((LOWEST_HZ * span ** share * size) / sampleRate));

  const edges = [binAt(0)];
  for (let edge = edges[0]; (edge = Math.max(edge + 1, Math.round(edge * SEMITONE))) <= binAt(1);) edges.push(edge);
  const semitones = edges.slice(1).map((end, i) => ({ hz: (edges[i] * sampleRate) / size, bins: end - edges[i] }));
  const amplitudes = new Float64Array(semitones.length);

  function amplitudeOf(first: number, end: number): number {
    let power = 0;
    for (let bin = first; bin < end; bin++) power += bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2;
    return (4 * Math.sqrt(power)) / size;
  }

  function update(samples: Float32Array): void {
    for (let index = 0; index < size; index++) tapered[index] = samples[index] * hann[index];
    fft.realTransform(bins, tapered);
    for (let index = 0; index < amplitudes.length; index++) {
      amplitudes[index] = amplitudeOf(edges[index], edges[index + 1]);
    }
  }

  function band(index: number, count: number): number {
    const first = binAt(index / count);
    return amplitudeOf(first, Math.max(first + 1, binAt((index + 1) / count)));
  }

  return { size, semitones, amplitudes, update, band };
}
