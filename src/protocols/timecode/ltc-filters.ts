// These are classes for speed. V8 allocates whenever a closure's variable gets a new float, which here is each sample.

/** Takes sound a sample at a time, and gives the filtered sample. */
export interface Filter {
  next(sample: number): number;
}

/** Keeps a decaying level from sinking, in silence, to numbers so small that processors are slow on them. */
export const FLOOR = 1e-20;

/** The sum of the last `width` samples, which averages hiss away. */
export class MovingSum implements Filter {
  readonly #recent: Float32Array;
  #oldest = 0;
  #sum = 0;

  constructor(width: number) {
    this.#recent = new Float32Array(width);
  }

  next(sample: number): number {
    const recent = this.#recent;
    const leaving = recent[this.#oldest];
    recent[this.#oldest] = sample;
    this.#sum += recent[this.#oldest] - leaving;
    if (++this.#oldest === recent.length) this.#oldest = 0;
    return this.#sum;
  }
}

/** The sum of the last `width` samples less the sum of those before. It peaks after a step, and is blind to hum. */
export class Slope implements Filter {
  readonly #recent: Float32Array;
  #oldest = 0;
  #middle: number;
  #slope = 0;

  constructor(width: number) {
    this.#recent = new Float32Array(2 * width);
    this.#middle = width;
  }

  next(sample: number): number {
    const recent = this.#recent;
    const leaving = recent[this.#oldest];
    recent[this.#oldest] = sample;
    this.#slope += recent[this.#oldest] - 2 * recent[this.#middle] + leaving;
    if (++this.#oldest === recent.length) this.#oldest = 0;
    if (++this.#middle === recent.length) this.#middle = 0;
    return this.#slope;
  }
}

/** A low-pass or high-pass filter of one pole. Its `corner` is in cycles a sample. */
export class OnePole implements Filter {
  readonly #isHigh: boolean;
  readonly #fraction: number;
  #low = 0;

  constructor(pass: 'low' | 'high', corner: number) {
    this.#isHigh = pass === 'high';
    this.#fraction = 1 - Math.exp(-2 * Math.PI * corner);
  }

  next(sample: number): number {
    this.#low += (sample - this.#low) * this.#fraction + FLOOR;
    return this.#isHigh ? sample - this.#low : this.#low;
  }
}

/** Gives 1 or -1, by the way in which the sound last passed a fraction of its recent peak. `decay` is in samples. */
export class SchmittTrigger implements Filter {
  readonly #fraction: number;
  readonly #kept: number;
  #peak = 0;
  #side = 0;

  constructor(fraction: number, decay: number) {
    this.#fraction = fraction;
    this.#kept = Math.exp(-1 / decay);
  }

  next(sample: number): number {
    const size = Math.abs(sample);
    this.#peak = Math.max(size, this.#peak * this.#kept, FLOOR);
    if (size > this.#fraction * this.#peak) this.#side = Math.sign(sample);
    return this.#side;
  }
}
