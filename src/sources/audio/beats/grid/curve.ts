/** A value for each step of a song. */
export type Curve = Float32Array;

export function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The value at a step that need not be whole. Outside the song it is 0. */
export function valueAt(curve: Curve, step: number): number {
  const before = Math.floor(step);
  if (before < 0 || before + 1 >= curve.length) return 0;
  return curve[before] + (curve[before + 1] - curve[before]) * (step - before);
}

/** The mean at every step that is a whole number of periods from `phase`. */
export function meanOnGrid(curve: Curve, period: number, phase: number): number {
  let sum = 0;
  for (let step = phase - Math.floor(phase / period) * period; step < curve.length; step += period) {
    sum += valueAt(curve, step);
  }
  return (sum * period) / curve.length;
}

/** For each step, the mean of the curve from `from` steps after it to `to` steps after it. Either may be negative. */
export function movingMean(curve: Curve, from: number, to: number): Curve {
  const sums = new Float64Array(curve.length + 1);
  curve.forEach((value, step) => (sums[step + 1] = sums[step] + value));
  const inside = (step: number): number => Math.max(0, Math.min(curve.length, step));
  return curve.map((_, step) => {
    const [first, end] = [inside(step + from), inside(step + to + 1)];
    return (sums[end] - sums[first]) / Math.max(1, end - first);
  });
}

/**
 * The curve in standard deviations from what is usual around each step, so that a quiet verse has as much say as a loud
 * chorus. Wobbles that are small beside `floor`, or beside those of the whole song, stay small.
 */
export function standardize(curve: Curve, floor: number): Curve {
  const means = movingMean(curve, -75, 75);
  const centred = curve.map((value, step) => value - means[step]);
  const squares = centred.map((value) => value * value);
  const least = floor ** 2 + (0.1 * squares.reduce((sum, each) => sum + each, 0)) / curve.length;
  const variances = movingMean(squares, -300, 300);
  return centred.map((value, step) => value / Math.sqrt(variances[step] + least));
}

/** The places whose value is above that before them, and no lower than that after. `isRing` joins the two ends. */
export function peaksOf(values: readonly number[], isRing = false): number[] {
  const at = (index: number): number => (isRing ? values.at(index % values.length)! : values[index]);
  return [...values.keys()].filter((index) => at(index) > at(index - 1) && at(index) >= at(index + 1));
}
