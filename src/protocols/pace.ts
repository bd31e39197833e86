/** How many of the latest marks each candidate line goes through. 192 MIDI pulses are two bars. */
const WINDOWS = [3, 6, 12, 24, 48, 96, 192];
const MAX_MARKS = 192;
/** Two lines disagree when they are this many standard errors apart: jitter alone should never do that in a show. */
const DISAGREEMENT = 7;

/** Audio buffers and radio links hand messages over in bunches, up to this many milliseconds apart. */
export const MAX_BUNCH = 50;

interface Mark {
  readonly position: number;
  readonly time: number;
}

/**
 * Finds the steady motion behind jittery marks. It takes the longest least-squares line that agrees with all the
 * shorter ones: a long one averages jitter away, and a short one takes over when the speed changes.
 */
export class Pace {
  /** The milliseconds that a unit of position takes. */
  period: number;
  readonly #minMarks: number;
  #marks: Mark[] = [];
  #anchor: Mark = { position: 0, time: 0 };
  /** The standard deviation of the marks' times, in milliseconds. */
  jitter = 1;
  #jitterSamples = 4;

  /** The given period is assumed until there are `minMarks` marks. */
  constructor(period: number, minMarks: number) {
    this.period = period;
    this.#minMarks = minMarks;
  }

  positionAt(time: number): number {
    return this.#anchor.position + (time - this.#anchor.time) / this.period;
  }

  /** Forgets the marks, and keeps the speed. */
  restart(): void {
    this.#marks = [];
  }

  mark(position: number, time: number): void {
    const last = this.#marks.at(-1);
    if (last) this.#learnJitter(time - last.time - (position - last.position) * this.period);
    if (this.#marks.push({ position, time }) > MAX_MARKS) this.#marks.shift();
    this.#anchor = { position, time };

    let [sumX, sumY, sumXX, sumXY, earliest, latest] = [0, 0, 0, 0, -Infinity, Infinity];
    for (let n = 1; n <= this.#marks.length; n++) {
      const mark = this.#marks[this.#marks.length - n];
      const x = mark.position - position;
      const y = mark.time - time;
      sumX += x;
      sumY += y;
      sumXX += x * x;
      sumXY += x * y;
      if (n < this.#minMarks || (n < this.#marks.length && !WINDOWS.includes(n))) continue;
      // Marks within a bunch or two show the speed of their delivery, not of the motion.
      if (-y < MAX_BUNCH) continue;
      const period = (n * sumXY - sumX * sumY) / (n * sumXX - sumX * sumX);
      if (!(period > 0 && period < Infinity)) continue;
      const offset = (sumY - period * sumX) / n;
      if (offset < earliest || offset > latest) break;
      const margin = (DISAGREEMENT * 2 * this.jitter) / Math.sqrt(n);
      earliest = Math.max(earliest, offset - margin);
      latest = Math.min(latest, offset + margin);
      this.period = period;
      this.#anchor = { position, time: time + offset };
    }
  }

  /** The error of an interval averages 1.13 standard deviations. It is capped, as a change of speed is not jitter. */
  #learnJitter(error: number): void {
    this.#jitterSamples = Math.min(this.#jitterSamples + 1, 1000);
    const sample = Math.min(Math.abs(error) / 1.13, 4 * this.jitter);
    this.jitter = Math.max(0.05, this.jitter + (sample - this.jitter) / this.#jitterSamples);
  }
}
