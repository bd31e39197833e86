/** Half a bit of the fastest timecode, 30 frames a second played 10% fast, in seconds. */
const HALF_BIT = 1 / (30 * 160 * 1.1);
/** The share of the recent peak that a slope must reach to be an edge. */
const THRESHOLD = 0.45;
/** In seconds. Long beside a bit, and short enough to follow a fader. */
const PEAK_DECAY = 0.005;

/**
 * Finds the edges of a square wave, whatever its level, and calls back with the place of each, in samples from the
 * first. It takes the sum of the last half bit less the sum of the one before, which averages noise away and is
 * blind to hum. That peaks at each edge, upwards and downwards in turn.
 */
export function createEdgeFinder(sampleRate: number, onEdge: (at: number) => void): (sample: number) => void {
  const width = Math.max(1, Math.round(sampleRate * HALF_BIT));
  const decay = Math.exp(-1 / (sampleRate * PEAK_DECAY));
  const recent = new Float32Array(2 * width);
  let [count, slope, level] = [0, 0, 0];
  /** The edge in progress: which way it goes, and its steepest point so far. */
  let [direction, steepest, steepestAt] = [0, 0, 0];
  /** The slopes on each side of that point, which place it between samples. */
  let [before, after] = [0, 0];

  return (sample) => {
    const [oldest, middle, last] = [count % recent.length, (count + width) % recent.length, slope];
    const leaving = recent[oldest];
    recent[oldest] = sample;
    slope += recent[oldest] - 2 * recent[middle] + leaving;
    const size = Math.abs(slope);
    level = Math.max(size, level * decay);
    if (count === steepestAt + 1) after = slope * direction;

    const isTurn = slope * direction <= 0 && size > THRESHOLD * level;
    if (isTurn && direction !== 0) {
      const between = (after - before) / (2 * (2 * steepest - before - after));
      onEdge(steepestAt - width + 1 + (Math.abs(between) <= 0.5 ? between : 0));
    }
    if (isTurn) direction = Math.sign(slope);
    if (isTurn || slope * direction > steepest) [steepest, steepestAt, before] = [size, count, last * direction];
    count++;
  };
}
