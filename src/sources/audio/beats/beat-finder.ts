import { clampFraction } from '../../../core/check.js';
import { createOnsetDetector } from '../onsets.js';
import type { Spectrum } from '../spectrum.js';
import { ACCENT_DELAY, createAccents, type Accent } from './accents.js';
import type { BpmRange } from './bpm-range.js';
import { createPulseFilter, type Guess } from './pulse-filter.js';
import { createRhythm } from './rhythm.js';

/** Where the beat is, and how sure that is, from 0 to 1. */
export interface Finding extends Guess {
  readonly confidence: number;
  /** Whether the last beat had a hit. If not, the guess only echoes older beats, and less exactly than they did. */
  readonly isFresh: boolean;
}

/** Listens for the beat. Lengths and ages are in steps. */
export interface BeatFinder {
  /** Takes in the spectrum, once a step. */
  hear(): void;
  /** Where the beat is now, unless there is none to be heard. */
  find(): Finding | undefined;
}

const STEPS_A_MINUTE = 6000;
/** This many steps without a hit are a break. Its hiss or held chord must not be searched for accents. */
const BREAK = 250;
const NO_ACCENT: Accent = { any: 0, weighted: 0 };
/** Fewer hits than this since a break are a cough or a click, not yet music. */
const MIN_HITS = 4;
/** The regularity at which a pulse is taken up, that under which it is dropped again, and that at which it is sure. */
const [TAKE, DROP, SURE] = [0.15, 0.07, 0.6];

/** Joins the parts: spectra become accents, accents a rhythm, and both the odds of each pulse. */
export function createBeatFinder(spectrum: Spectrum, { minBpm, maxBpm }: BpmRange): BeatFinder {
  const minPeriod = Math.floor(STEPS_A_MINUTE / maxBpm);
  const maxPeriod = Math.ceil(STEPS_A_MINUTE / minBpm);
  const detectOnset = createOnsetDetector(spectrum);
  const nextAccent = createAccents(spectrum);
  const rhythm = createRhythm(maxPeriod);
  const filter = createPulseFilter(rhythm, minPeriod, maxPeriod);
  let sinceHit = Infinity;
  let hits = 0;
  let hasPulse = false;

  function hear(): void {
    sinceHit = detectOnset() ? 0 : sinceHit + 1;
    if (sinceHit === 0) hits++;
    if (sinceHit === BREAK) {
      hits = 0;
      hasPulse = false;
    }
    const accent = sinceHit < BREAK ? nextAccent() : NO_ACCENT;
    rhythm.hear(accent.any);
    filter.advance(accent.weighted);
  }

  function find(): Finding | undefined {
    if (hits < MIN_HITS) return undefined;
    const { period, age } = filter.guess();
    const regularity = rhythm.regularity(Math.round(period));
    hasPulse = regularity >= (hasPulse ? DROP : TAKE);
    if (!hasPulse) return undefined;
    return {
      period,
      age: age + ACCENT_DELAY,
      confidence: clampFraction(regularity / SURE),
      isFresh: sinceHit < period,
    };
  }

  return { hear, find };
}
