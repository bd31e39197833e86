/**
 * The F-measure of found times against true ones, both in order: 1 if each has a partner within the tolerance, and
 * less for each that is missed or false. No time is a partner twice.
 */
function fMeasure(found: readonly number[], truth: readonly number[], tolerance: number): number {
  let pairs = 0;
  let next = 0;
  for (const time of found) {
    while (truth[next] < time - tolerance) next++;
    if (truth[next] <= time + tolerance) [pairs, next] = [pairs + 1, next + 1];
  }
  return (2 * pairs) / (found.length + truth.length);
}

/** Onsets count within 50 ms. */
export function scoreOnsets(found: readonly number[], truth: readonly number[]): number {
  return fMeasure(found, truth, 50);
}

/** Beats count within 70 ms, after the first 5 s. */
export function scoreBeats(found: readonly number[], truth: readonly number[]): number {
  const isScored = (time: number): boolean => time >= 5000;
  return fMeasure(found.filter(isScored), truth.filter(isScored), 70);
}
