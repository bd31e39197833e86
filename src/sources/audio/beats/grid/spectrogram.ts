import FFT from 'fft.js';
import type { Curve } from './curve.js';

/** One channel of sound. */
export interface Sound {
  readonly sampleRate: number;
  readonly samples: Float32Array;
}

/** The amplitude of a band at each step. */
export interface Band {
  readonly hz: number;
  readonly amplitudes: Curve;
}

/** What a spectrogram resolves. Times are in milliseconds. */
export interface Resolution {
  readonly stepMs: number;
  readonly windowMs: number;
  readonly lowestHz: number;
  readonly highestHz: number;
  /** The width of a band. A low band is wider, since it has at least one bin. */
  readonly semitones: number;
}

/** Samples in a window. The sound is resampled to fit, so every sample rate gives the same bands. */
const SIZE = 1024;

/** The bands of a whole sound. The window of step 0 is centred on its first sample. */
export function spectrogram(sound: Sound, { stepMs, windowMs, lowestHz, highestHz, semitones }: Resolution): Band[] {
  const rate = (SIZE * 1000) / windowMs;
  const samples = resample(sound, rate);
  const steps = Math.ceil((samples.length * 1000) / rate / stepMs);
  const edges = bandEdges((lowestHz * SIZE) / rate, (highestHz * SIZE) / rate, semitones);
  const bands = edges.slice(1).map((end, index) => ({
    hz: ((edges[index] + end - 1) * rate) / 2 / SIZE,
    amplitudes: new Float32Array(steps),
  }));

  const fft = new FFT(SIZE);
  const hann = Float64Array.from({ length: SIZE }, (_, index) => Math.sin((Math.PI * index) / SIZE) ** 2);
  const [tapered, bins] = [new Float64Array(SIZE), new Float64Array(2 * SIZE)];
  for (let step = 0; step < steps; step++) {
    const start = Math.round((step * stepMs * rate) / 1000) - SIZE / 2;
    for (let index = 0, at = start; index < SIZE; index++, at++) {
      tapered[index] = at >= 0 && at < samples.length ? samples[at] * hann[index] : 0;
    }
    fft.realTransform(bins, tapered);
    for (let band = 0; band < bands.length; band++) {
      let power = 0;
      for (let at = 2 * edges[band]; at < 2 * edges[band + 1]; at++) power += bins[at] * bins[at];
      bands[band].amplitudes[step] = (4 * Math.sqrt(power)) / SIZE;
    }
  }
  return bands;
}

/** The first bin of each band, and the end of the last. */
function bandEdges(lowestBin: number, highestBin: number, semitones: number): number[] {
  const edges = new Set<number>();
  for (let bin = lowestBin; bin <= highestBin; bin *= 2 ** (semitones / 12)) edges.add(Math.ceil(bin));
  return [...edges];
}

/** Each new sample is the mean of the old ones that it spans. That is too rough to listen to, but keeps every hit in place. */
function resample({ sampleRate, samples }: Sound, rate: number): Float32Array {
  const span = sampleRate / rate;
  const resampled = new Float32Array(Math.floor(samples.length / span));
  for (let index = 0; index < resampled.length; index++) {
    const from = index * span;
    const to = Math.min((index + 1) * span, samples.length);
    let sum = 0;
    for (let at = Math.floor(from); at < to; at++) sum += samples[at] * (Math.min(at + 1, to) - Math.max(at, from));
    resampled[index] = sum / span;
  }
  return resampled;
}
