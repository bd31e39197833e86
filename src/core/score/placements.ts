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

/** The indexes of those among the first `count` entries that still show at a time. */
interface Showing {
  readonly count: number;
  readonly time: number;
  readonly indexes: readonly number[];
}

/** Entries in the order that they start, each over those before it. */
export class Placements {
  readonly all: readonly Placement[];
  readonly #checkpoints: Showing[] = [{ count: 0, time: -Infinity, indexes: [] }];
  /** The last answer of `showing`. While a song plays, the next is found from it. */
  #last = this.#checkpoints[0];

  constructor(placements: readonly Placement[]) {
    this.all = placements.toSorted((a, b) => compareTimes(a.start, b.start));
    for (let count = CHECKPOINT; count <= this.all.length; count += CHECKPOINT) {
      const { start } = this.all[count - 1];
      this.#checkpoints.push(this.#movedOn(this.#checkpoints.at(-1)!, start - 2 * slack(start), count));
    }
  }

  /** How many have started by a time. */
  countBy(time: number): number {
    let low = 0;
    let high = this.all.length;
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
    if (goneAt(entry) <= time) return false;
    return uncovered([entry], ({ layout }) => layout, this.#takenOver(index, time, among)).length > 0;
  }

  /** The channels of the later entries that lie near one, and have taken over by a time. */
  #takenOver(index: number, time: number, among: readonly number[]): Layout[] {
    const { child } = this.all[index];
    const above: Layout[] = [];
    for (let n = among.length - 1; n >= 0 && among[n] > index; n--) {
      const other = this.all[among[n]];
      if (takeoverOf(other) <= time && touches(other.child, child)) above.push(other.layout);
    }
    return above;
  }

  /** The indexes of those among the first `count` that have neither let go nor lost all their channels by a time. */
  showing(time: number, count = this.countBy(time)): readonly number[] {
    const checkpoint = this.#checkpoints[Math.floor(count / CHECKPOINT)];
    const last = this.#last;
    const isNearer = last.time <= time && last.count <= count && last.count >= checkpoint.count;
    this.#last = this.#movedOn(isNearer ? last : checkpoint, time, count);
    return this.#last.indexes;
  }

  /** Only the entries under one that has taken over in the meantime can have been covered. */
  #movedOn(earlier: Showing, time: number, count: number): Showing {
    const present: number[] = [];
    const takers: number[] = [];
    const consider = (index: number): void => {
      const entry = this.all[index];
      if (goneAt(entry) <= time || entry.layout.slots.length === 0) return;
      present.push(index);
      const takeover = takeoverOf(entry);
      if (takeover <= time && (takeover > earlier.time || index >= earlier.count)) takers.push(index);
    };
    earlier.indexes.forEach(consider);
    for (let index = earlier.count; index < count; index++) consider(index);
    const mayBeCovered = (index: number): boolean =>
      takers.some((taker) => taker > index && touches(this.all[taker].child, this.all[index].child));
    const shows = (index: number): boolean => !mayBeCovered(index) || this.shows(index, time, present);
    return { count, time, indexes: takers.length > 0 ? present.filter(shows) : present };
  }
}

/** From when an entry hides the earlier ones for good. */
function takeoverOf({ start, fade, release }: Placement): number {
  return release === undefined ? start + fade : Infinity;
}
