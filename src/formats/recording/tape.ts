import type { Slot } from '../../core/levels/address.js';
import { newLayout, type Layout } from '../../core/levels/layout.js';
import type { Look } from '../../core/levels/look.js';
import { Flashes } from './flashes.js';
import type { RecordingReader } from './recording.js';
import { RunLooks } from './run-looks.js';

/** How many milliseconds of the past it keeps. That is more than one tick covers, which is up to a second. */
const KEPT = 1500;
/** Up to this many milliseconds ahead, it plays on and does not seek. */
const NEAR = 1500;
/** A seek lands this many milliseconds early, so that a flash which is under way is found. */
const RUN_UP = 200;

/** The levels from one time until the next change. */
interface Still {
  readonly time: number;
  readonly looks: readonly Look[];
  /** The channels on which a flash ends at this time. */
  readonly flashed?: Layout;
}

/** A recording that can be asked about any time, in any order. It is quick near the last time that it was asked about. */
export class Tape {
  readonly #reader: RecordingReader;
  readonly #looks = new RunLooks();
  #flashes = new Flashes();
  /** In time order. */
  #stills: Still[] = [];
  #reached = -Infinity;

  constructor(reader: RecordingReader) {
    this.#reader = reader;
  }

  isNear(time: number): boolean {
    return time >= this.#stills[0]?.time && time <= this.#reached + NEAR;
  }

  at(time: number): readonly Look[] {
    this.#reach(time);
    return this.#stills.findLast((still) => still.time <= time)!.looks;
  }

  /** Where flashes end, from one time to another. Those more than `KEPT` before `to` may be left out. */
  flashesIn(from: number, to: number): { time: number; layout: Layout }[] {
    this.#reach(Math.max(from, to - KEPT));
    this.#reach(to);
    return this.#stills.flatMap(({ time, flashed }) =>
      flashed && time >= from && time <= to ? { time, layout: flashed } : [],
    );
  }

  #reach(time: number): void {
    if (!this.isNear(time)) this.#seek(time - RUN_UP);
    if (time <= this.#reached) return;
    let change: { time: number; flashed: Slot[] } | undefined;
    this.#reader.playTo(time, (first, levels, at) => {
      if (change && at > change.time) this.#note(change.time, change.flashed);
      if (change?.time !== at) change = { time: at, flashed: [] };
      for (const offset of this.#flashes.endedBy(first, this.#reader.runs.get(first), levels, at))
        change.flashed.push(first + offset);
    });
    if (change) this.#note(change.time, change.flashed);
    this.#reached = time;
    const old = this.#stills.findLastIndex((still) => still.time <= time - KEPT);
    if (old > 0) this.#stills.splice(0, old);
  }

  #seek(time: number): void {
    this.#reader.seek(time);
    this.#flashes = new Flashes();
    this.#stills = [];
    this.#reached = time;
    this.#note(time, []);
  }

  #note(time: number, flashed: readonly Slot[]): void {
    const layout = flashed.length > 0 ? newLayout(new Int32Array(new Set(flashed)).sort()) : undefined;
    this.#stills.push({ time, looks: this.#looks.of(this.#reader.runs), flashed: layout });
  }
}
