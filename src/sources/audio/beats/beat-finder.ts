import { clampShare } from '../../../core/check.js';
import { createOnsetDetector } from '../onsets.js';
import type { Spectrum } from '../spectrum.js';
import { ACCENT_DELAY, createAccents, type Accent } from './accents.js';
import { createPulseFilter, type Guess } from './pulse-filter.js';
import { createRhythm } from './rhythm.js';

/** Where the beat is, and how sure that is, from 0 to 1. */
export interface Finding extends Guess {
  readonly confidence: number;
}

/** Listens for the beat. Lengths and ages are in steps. */
export interface BeatFinder {
  /** Takes in the spectrum, once a step. */
  hear(): void;
  /** Where the beat is now, unless there is none to be heard. */
  find(): Finding | undefined;
}

/** This many steps without a hit are a break. Its hiss or held chord must not be searched for accents. */
const BREAK = 150;
const NO_ACCENT: Accent = { any: 0, weighted: 0 };
/** The regularity under which a guess is not worth following, and that from which it is sure. */
const [MIN_REGULARITY, FULL_REGULARITY] = [0.1, 0.6];

/** Joins the parts: spectra become accents, accents a rhythm, and both the odds of each pulse. */
export function createBeatFinder(spectrum: Spectrum): BeatFinder {
  const detectOnset = createOnsetDetector(spectrum);
  const nextAccent = createAccents(spectrum);
  const rhythm = createRhythm();
  const filter = createPulseFilter(rhythm);
  let sinceHit = Infinity;

  function hear(): void {
    sinceHit = detectOnset() ? 0 : sinceHit + 1;
    const accent = sinceHit < BREAK ? nextAccent() : NO_ACCENT;
    rhythm.hear(accent.any);
    filter.advance(accent.weighted);
  }

  function find(): Finding | undefined {
    if (sinceHit >= BREAK) return undefined;
    const { period, age } = filter.guess();
    const regularity = rhythm.regularity(Math.round(period));
    if (regularity < MIN_REGULARITY) return undefined;
    return { period, age: age + ACCENT_DELAY, confidence: clampShare(regularity / FULL_REGULARITY) };
  }

  return { hear, find };
}
