import type { BpmRange } from '../bpm-range.js';
import { STEP_MS, type SoundChanges } from './changes.js';
import { meanOnGrid, peaksOf, type Curve } from './curve.js';
import { likelyPeriods, repeatsOf, type Repeats } from './periods.js';

/** Even beats: one falls on the step `phase`, and the others whole periods from it. */
export interface Pulse {
  readonly period: number;
  readonly phase: number;
}

const MAX_PHASES = 6;
const USUAL_BPM = 120;

/**
 * Of all the pulses that fit a song, the one that people would most likely tap to. Undefined if nothing repeats.
 * `start` and `end` are the steps of its music.
 */
export function choosePulse(changes: SoundChanges, start: number, end: number, range: BpmRange): Pulse | undefined {
  const repeats = repeatsOf(changes.hits);
  // Even noise repeats a little by chance, and the more so the shorter it is.
  const byChance = 0.04 + 2.5 / Math.sqrt(end - start);
  const scored = likelyPeriods(repeats, 60_000 / range.maxBpm / STEP_MS, 60_000 / range.minBpm / STEP_MS)
    .filter((period) => repeats.regularity(period) > byChance)
    .flatMap((period) => likelyPulses(changes.hits, period))
    .map((pulse) => ({ pulse, score: scorePeriod(pulse.period, repeats) + scorePhase(pulse, changes, start) }));
  return scored.sort((a, b) => b.score - a.score).at(0)?.pulse;
}

/** The pulses of this period that meet the most hits. */
function likelyPulses(hits: Curve, period: number): Pulse[] {
  const count = Math.round(4 * period);
  const means = Array.from({ length: count }, (_, index) => meanOnGrid(hits, period, (index * period) / count));
  return peaksOf(means, true)
    .sort((a, b) => means[b] - means[a])
    .slice(0, MAX_PHASES)
    .map((index) => ({ period, phase: (index * period) / count }));
}

// Scores are logarithms of odds. Their weights come from a logistic regression on the songs of bench/tempo that are
// not held out, and on generated dance music, ska and reggae.

function scorePeriod(period: number, { match }: Repeats): number {
  // Music repeats by the bar and by the phrase, whether it counts in four or in three.
  const metre = Math.max(match(period, [2, 4, 8, 16]), match(period, [3, 6, 12, 24]));
  const octavesFromUsual = Math.log2(60_000 / (period * STEP_MS) / USUAL_BPM);
  // A period that splits evenly in three is more often three quavers of a straight rhythm than a beat.
  return 3.2 * match(period, [1]) + 10.8 * metre - 7.2 * match(period, [1 / 3]) - 3.1 * octavesFromUsual ** 2;
}

function scorePhase({ period, phase }: Pulse, { hits, kicks, snares, chords }: SoundChanges, start: number): number {
  // How much happens `beat` beats after the phase, and again every `every` beats. `asinh` flattens large values, so
  // that one loud instrument cannot outvote the rest.
  const at = (curve: Curve, beat: number, every = 1): number =>
    Math.asinh(meanOnGrid(curve, every * period, phase + beat * period));
  const onBestOf = (curve: Curve, beats: number): number =>
    Math.max(...Array.from({ length: beats }, (_, beat) => at(curve, beat, beats)));
  const toStartMs = (start - phase - Math.round((start - phase) / period) * period) * STEP_MS;

  const onEachBeat = 0.6 * at(hits, 0) + 1.4 * at(kicks, 0) + 0.4 * at(snares, 0);
  const byTurns = 1.4 * onBestOf(kicks, 2) + 0.5 * onBestOf(snares, 2);
  // Chords change with the bar, also where the loudest hits fall between the beats.
  const onEachBar = 2.5 * Math.max(onBestOf(chords, 3), onBestOf(chords, 4));
  // A swung note comes just before a beat, not just after one.
  const swing = 0.5 * (at(hits, 2 / 3) - at(hits, 1 / 3));
  const startsOnBeat = 1.4 * Math.exp(-((toStartMs / 50) ** 2));
  return onEachBeat + byTurns + onEachBar + swing + startsOnBeat;
}
