import { STEP_MS } from './changes.js';
import { meanOf, meanOnGrid, type Curve } from './curve.js';
import type { Stray } from './stray.js';

/** The song is heard in windows of this many milliseconds, each half over the last. */
const WINDOW = 12_000;
/** The tempos that are tried in a window lie up to this factor from the song's, and this factor from each other. */
const [REACH, SPACING] = [1.52, 1.004];
/** A window has another tempo if the song's tempo is under this fraction as strong there as the other. */
const WEAK = 0.55;
/** A tempo within this fraction of the song's is the same one, which has drifted a little. */
const MAX_DRIFT = 0.04;

/**
 * Marks the beat as unheard wherever two windows in a row have another tempo. A tempo in a simple ratio, such as 100
 * to 120, meets the grid every few beats, and beat by beat would pass for the same.
 */
export function withoutOtherTempos(strays: readonly Stray[], hits: Curve, period: number): Stray[] {
  const size = Math.round(WINDOW / STEP_MS);
  const starts: number[] = [];
  for (let start = 0; start + size <= hits.length; start += size / 2) starts.push(start);
  const differs = starts.map((start) => hasOtherTempo(hits.subarray(start, start + size), period));
  const others = starts.filter((_, i) => differs[i] && (differs[i - 1] || differs[i + 1]));
  const isOther = (step: number): boolean => others.some((start) => step >= start && step < start + size);
  return strays.map((stray) => (isOther(stray.time / STEP_MS) ? { time: stray.time } : stray));
}

function hasOtherTempo(hits: Curve, period: number): boolean {
  const own = strengthOf(hits, period);
  for (let other = period / REACH; other < period * REACH; other *= SPACING) {
    const isDrift = Math.abs(other / period - 1) <= MAX_DRIFT;
    if (!isDrift && own < WEAK * strengthOf(hits, other)) return true;
  }
  return false;
}

/** How far the hits on the best phase of a period stand above the usual. */
function strengthOf(hits: Curve, period: number): number {
  const means = Array.from({ length: Math.ceil(period) }, (_, phase) => meanOnGrid(hits, period, phase));
  return Math.max(...means) - meanOf(means);
}
