import type { Layout } from '../levels/layout.js';
import { touches } from '../levels/slot-range.js';
import { uncovered } from '../levels/uncovered.js';
import { compareTimes, slack } from '../times.js';
import type { Score } from './model.js';

/** One entry of `timeline()`, with its times worked out. They count from the start of the whole. */
export interface Placement {
  readonly child: Score;
  readonly layout: Layout;
  readonly start: number;
  /** How long it plays or holds. */
  readonly length: number;
  readonly fade: number;
  /** Absent if it keeps its channels. */
  readonly release?: number;
}

/** The entries that may still show are noted at every so many, so that a seek need not go through them all. */
const CHECKPOINT = 32;

export const goneAt = ({ start, length, release = Infinity }: Placement): number => start + length + release;

/** Entries in the order that they start, each over those before it. */
export class Placements {
  readonly all: readonly Placement[];
  readonly #checkpoints: (readonly number[])[] = [[]];
  /** The last answer of `showing`, and the times for which it holds. */
  #last?: { count: number; from: number; until: number; indexes: readonly number[] };

  constructor(placements: readonly Placement[]) {
    this.all = placements.toSorted((a, b) => compareTimes(a.start, b.start));
    for (let count = CHECKPOINT; count <= this.all.length; count += CHECKPOINT) {
      const { start } = this.all[count - 1];
      this.#checkpoints.push(this.showing(start - 2 * slack(start), count, this.#checkpoints.length - 1));
    }
  }

  /** How many have started by a time. */
  countBy(time: number): number {
    let [low, high] = [0, this.all.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.all[middle].start <= time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Whether one has neither let go nor lost all its channels by a time. No others than those `among` can cover it. */
  shows(index: number, time: number, among: readonly number[]): boolean {
    const entry = this.all[index];
    const hides = (other: Placement): boolean => takeoverOf(other) <= time && touches(other.child, entry.child);
    const above = among.filter((i) => i > index && hides(this.all[i])).map((i) => this.all[i].layout);
    return goneAt(entry) > time && uncovered([entry], ({ layout }) => layout, above).length > 0;
  }

  /** The indexes of those among the first `count` that have neither let go nor lost all their channels by a time. */
  showing(time: number, count = this.countBy(time), checkpoint = Math.floor(count / CHECKPOINT)): readonly number[] {
    const last = this.#last;
    if (last?.count === count && time >= last.from && time < last.until) return last.indexes;
    const present: number[] = [];
    let until = Infinity;
    const consider = (index: number): void => {
      const entry = this.all[index];
      const takeover = takeoverOf(entry);
      const gone = goneAt(entry);
      if (gone <= time) return;
      present.push(index);
      until = Math.min(until, gone, takeover > time ? takeover : Infinity);
    };
    this.#checkpoints[checkpoint].forEach(consider);
    for (let index = checkpoint * CHECKPOINT; index < count; index++) consider(index);
    const hides = (index: number): boolean => takeoverOf(this.all[index]) <= time;
    const indexes = uncovered(present, (index) => this.all[index].layout, [], hides);
    this.#last = { count, from: time, until, indexes };
    return indexes;
  }
}

/** From when an entry hides the earlier ones for good. */
function takeoverOf({ start, fade, release }: Placement): number {
  return release === undefined ? start + fade : Infinity;
}
