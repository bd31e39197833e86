import type { Spectrum } from './spectrum.js';

/** Spectra after an onset in which the same hit is still swelling. */
const REST = 4;
/** The share of the loudest band below which changes are inaudible. */
const MASKING = 0.001;
const SILENCE = 1e-5;
/** What is left of the peak of a band after one spectrum. Any slower, and a soft hit is lost behind a loud one. */
const PEAK_DECAY = 0.81;
/** The share of the last spectrum's rise that still counts, since a hit may straddle two. */
const CARRY = 0.4;
/** The rise that makes a hit, in natural logarithms summed over the bands. Restless sound such as hiss adds to it. */
const MIN_RISE = 0.29;
const NOISE_MARGIN = 2.25;
/** A rise counts for no more than this towards what is usual, so that hits do not hide the ones after them. */
const MAX_USUAL = 0.4;

/** Whether a hit begins in the present spectrum. One that is gated may still count in the next, as it swells. */
export type OnsetDetector = (isGated?: boolean) => boolean;

/**
 * Tells, for a spectrum every 10 ms, whether a hit begins in it: whether bands have leapt above their recent peaks.
 * Only ratios count, so the gain does not matter. The bands are narrow, so a new note shows between those that are
 * held. A `sensitivity` of 0.5 is just clear of noise; 0 asks six times that rise of a hit, and 1 a little over half.
 */
export function createOnsetDetector({ semitones, amplitudes }: Spectrum, sensitivity = 0.5): OnsetDetector {
  // Noise shakes a band of few bins more, so such a band must grow further, and has less say.
  const minGrowths = semitones.map(({ bins }) => Math.exp(0.15 + 0.21 / Math.sqrt(bins)));
  const weights = semitones.map(({ bins }) => Math.sqrt(bins));
  // A low sample rate has fewer bands. Divided by this, noise is as far from a hit at any rate.
  const scale = Math.sqrt(weights.reduce((sum, weight) => sum + weight));
  const strictness = (sensitivity < 0.5 ? 6 : 1.7) ** (1 - 2 * sensitivity);
  const peaks = new Float64Array(amplitudes.length);
  let [loudest, lastRise, usualRise, heard] = [0, 0, 0, 0];
  // Sound that was already there when listening began is no hit.
  let resting = 3;

  function measureRise(): number {
    const floor = Math.max(SILENCE, loudest * MASKING);
    let rise = 0;
    loudest *= 0.998;
    for (let band = 0; band < amplitudes.length; band++) {
      const growth = (amplitudes[band] + floor) / (peaks[band] + floor) / minGrowths[band];
      if (growth > 1) rise += weights[band] * Math.log(growth);
      peaks[band] = Math.max(amplitudes[band], peaks[band] * PEAK_DECAY);
      loudest = Math.max(loudest, amplitudes[band]);
    }
    return rise / scale;
  }

  return (isGated = false) => {
    const carried = CARRY * lastRise;
    lastRise = measureRise();
    const rise = lastRise + carried;
    const isOnset = !isGated && resting === 0 && rise > strictness * (MIN_RISE + NOISE_MARGIN * usualRise);
    usualRise += (Math.min(rise, MAX_USUAL) - usualRise) * Math.max(0.02, 1 / ++heard);
    resting = isOnset ? REST : Math.max(0, resting - 1);
    return isOnset;
  };
}
