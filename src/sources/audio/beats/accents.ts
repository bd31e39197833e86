import type { Spectrum } from '../spectrum.js';

/** How much new sound a step brings, in standard deviations from what is usual. */
export interface Accent {
  /** With all registers alike, which shows the rhythm best. */
  readonly any: number;
  /** With the bass foremost. A kick marks the beat, while a hi-hat as often falls between two. */
  readonly weighted: number;
}

/** Where each register ends, and its say in `weighted`. */
const REGISTERS = [
  { belowHz: 160, weight: 1.6 },
  { belowHz: 700, weight: 1.2 },
  { belowHz: 2500, weight: 0.5 },
  { belowHz: 7000, weight: 1.2 },
  { belowHz: Infinity, weight: 1.3 },
];
/** What is left of the peak of a band after one step. */
const PEAK_DECAY = 0.92;
/** Each accent is spread over its neighbours, so that players who are not quite together still add up. */
const SPREAD = [0.4, 0.8, 1, 0.8, 0.4];
/** The steps by which that makes an accent late. */
export const ACCENT_DELAY = 2;

/** Gives the accent of a spectrum every 10 ms. Each register is judged by its own past, so tone and gain matter little. */
export function createAccents({ semitones, amplitudes }: Spectrum): () => Accent {
  const registerOf = semitones.map(({ hz }) => REGISTERS.findIndex(({ belowHz }) => hz < belowHz));
  const peaks = Float64Array.from(amplitudes, Math.sqrt);
  const rises = new Float64Array(REGISTERS.length);
  const scorers = REGISTERS.map(() => createScorer(0.015, 0.002));
  const [finishAny, finishWeighted] = [createFinisher(), createFinisher()];

  return () => {
    rises.fill(0);
    for (let band = 0; band < amplitudes.length; band++) {
      // The root is close to loudness as it is heard: a hard hit counts for more, but does not drown the rest.
      const loudness = Math.sqrt(amplitudes[band]);
      rises[registerOf[band]] += Math.max(0, loudness - peaks[band]);
      peaks[band] = Math.max(loudness, peaks[band] * PEAK_DECAY);
    }
    let [any, weighted] = [0, 0];
    REGISTERS.forEach(({ weight }, register) => {
      const score = scorers[register](rises[register]);
      any += score;
      weighted += weight * score;
    });
    return { any: finishAny(any), weighted: finishWeighted(weighted) };
  };
}

function createFinisher(): (value: number) => number {
  const recent = SPREAD.map(() => 0);
  const score = createScorer(0.005, 0.003);
  return (value) => {
    recent.shift();
    recent.push(value);
    return score(recent.reduce((sum, each, index) => sum + each * SPREAD[index], 0));
  };
}

/** Gives each value in standard deviations from the mean. A rate is the share of a new value in that running figure. */
function createScorer(meanRate: number, varianceRate: number): (value: number) => number {
  let [count, mean, variance] = [0, 0, 0];
  return (value) => {
    count++;
    mean += (value - mean) * Math.max(meanRate, 1 / count);
    variance += ((value - mean) ** 2 - variance) * Math.max(varianceRate, 1 / count);
    return (value - mean) / Math.sqrt(variance + 1e-9);
  };
}
