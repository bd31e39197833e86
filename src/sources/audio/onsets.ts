import type { Spectrum } from './spectrum.js';

const BANDS = 16;
/** Spectra after an onset in which the same hit is still swelling. */
const REST = 5;
/** A band must grow by this factor over its recent peak to count, which a steady sound does not. */
const MIN_GROWTH = 1.2;
/** The share of the loudest band below which changes are inaudible. */
const MASKING = 0.002;
const SILENCE = 2e-5;
/** What is left of the peak of a band after one spectrum. Any slower, and a soft hit is lost behind a loud one. */
const PEAK_DECAY = 0.8;
/** The growth that makes a hit, in natural logarithms summed over the bands. Restless sound such as hiss adds to it. */
const MIN_RISE = 1.5;
const NOISE_MARGIN = 6;

/**
 * Tells, for a spectrum every 10 ms, whether a hit begins in it: whether bands have leapt above their recent peaks.
 * Only ratios count, so the gain does not matter.
 */
export function createOnsetDetector(spectrum: Spectrum): () => boolean {
  const peaks = new Float64Array(BANDS);
  let loudest = 0;
  let usualRise = 0;
  // Sound that was already there when listening began is no hit.
  let resting = 3;

  return () => {
    const floor = Math.max(SILENCE, loudest * MASKING);
    let rise = 0;
    loudest *= 0.998;
    for (let band = 0; band < BANDS; band++) {
      const amplitude = spectrum.band(band, BANDS);
      rise += Math.max(0, Math.log((amplitude + floor) / (peaks[band] + floor) / MIN_GROWTH));
      peaks[band] = Math.max(amplitude, peaks[band] * PEAK_DECAY);
      loudest = Math.max(loudest, amplitude);
    }
    const isOnset = resting === 0 && rise > MIN_RISE + NOISE_MARGIN * usualRise;
    usualRise += (Math.min(rise, 1) - usualRise) * 0.02;
    resting = isOnset ? REST : Math.max(0, resting - 1);
    return isOnset;
  };
}
