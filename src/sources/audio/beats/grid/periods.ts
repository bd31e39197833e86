import FFT from 'fft.js';
import { meanOf, peaksOf, valueAt, type Curve } from './curve.js';

/** How a song's hits repeat. Periods are in steps. */
export interface Repeats {
  /**
   * How alike the hits are to themselves so many periods later, as the mean over all the counts: 0 for noise, and 1 for
   * a loop.
   */
  readonly match: (period: number, counts: readonly number[]) => number;
  /** The match over one to four periods. */
  readonly regularity: (period: number) => number;
  /** The period near this one that keeps in step with the hits from the song's start to its end. */
  readonly sharpen: (period: number) => number;
}

/** The fraction by which a rough period may be out. */
const ROUGHNESS = 0.015;
/** In hits a step, so 16 a second. Harmonics of the beat up to this help to fix its period. Faster ones are blurred. */
const MAX_FREQUENCY = 0.16;
const MAX_PERIODS = 8;

export function repeatsOf(hits: Curve): Repeats {
  // The hits are padded with zeros, which makes the spectrum fine enough to show the top of each peak.
  const size = 2 ** Math.ceil(Math.log2(8 * hits.length));
  const powers = transform(hits, size, (real, imaginary) => real * real + imaginary * imaginary);
  const products = transform(powers, size, (real) => real);
  const matchAt = (lag: number): number => (lag < hits.length ? valueAt(products, lag) / (products[0] || 1) : 0);
  const match: Repeats['match'] = (period, counts) => meanOf(counts.map((count) => matchAt(count * period)));

  function sharpen(rough: number): number {
    const harmonics = Math.floor(MAX_FREQUENCY * rough);
    let best = { power: -Infinity, bin: 0 };
    for (let bin = (size / rough) * (1 - ROUGHNESS); bin < (size / rough) * (1 + ROUGHNESS); bin += 0.25 / harmonics) {
      let power = 0;
      for (let harmonic = 1; harmonic <= harmonics; harmonic++) power += valueAt(powers, bin * harmonic);
      if (power > best.power) best = { power, bin };
    }
    return size / best.bin;
  }

  return { match, regularity: (period) => match(period, [1, 2, 3, 4]), sharpen };
}

/** The periods between these two at which the hits repeat best. */
export function likelyPeriods({ regularity, sharpen }: Repeats, shortest: number, longest: number): number[] {
  const periods: number[] = [];
  for (let period = shortest * (1 - ROUGHNESS); period < longest * (1 + ROUGHNESS); period *= 1.002)
    periods.push(period);
  const regularities = periods.map(regularity);
  return peaksOf(regularities)
    .sort((a, b) => regularities[b] - regularities[a])
    .slice(0, MAX_PERIODS)
    .map((index) => sharpen(periods[index]))
    .filter((period) => period > shortest * 0.999 && period < longest * 1.001);
}

/** The Fourier transform of a curve with zeros after it, with each bin made into one number. */
function transform(curve: Curve, size: number, read: (real: number, imaginary: number) => number): Curve {
  const fft = new FFT(size);
  const [padded, bins] = [new Float64Array(size), new Float64Array(2 * size)];
  padded.set(curve);
  fft.realTransform(bins, padded);
  fft.completeSpectrum(bins);
  return new Float32Array(size).map((_, bin) => read(bins[2 * bin], bins[2 * bin + 1]));
}
