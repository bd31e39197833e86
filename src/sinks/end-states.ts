import { CHANNELS, realUniverse, undriven } from '../core/levels/address.js';
import { hasBit } from '../core/levels/bits.js';
import type { Channels } from '../core/levels/channels.js';
import type { Recipe } from '../core/levels/frame.js';
import { placeOf } from '../core/levels/newest.js';
import type { Run } from './paint.js';

/** The queue holds at most this many channels, each run of them counting for `OVERHEAD` more. */
const MAX_WEIGHT = 2 ** 24;
const OVERHEAD = 255;

interface EndState {
  /** The channels that its steps moved. */
  readonly runs: readonly Run[];
  readonly weight: number;
  /** Its scheduled time, and that of the tick that noticed it. */
  readonly millis: number;
  readonly tickMillis?: number;
  readonly source?: object;
  readonly arrived: number;
}

/**
 * For each channel of a universe, a byte that takes the place of the newest level, or `FREE`. A run that fills a
 * universe stands for itself, uncopied, and so must not be written to.
 */
export type Overrides = Map<number, Int16Array | Uint8Array>;
export const FREE = -1;
/** The overrides of a universe that was never sent and must wait: holding it as it was would send a frame of zeros. */
export const NOT_YET = new Int16Array(0);

/** What a driver was last given for a universe. */
export type Sent = (universe: number) => Uint8Array | undefined;

/** End states that wait for the wire, and the choice of those that go into each write. */
export class EndStates {
  /** How many have waited too long, and lost their claim to a write. */
  folded = 0;
  readonly #maxLag: number;
  readonly #isMine: (run: Run) => boolean;
  #queue: EndState[] = [];
  #head = 0;
  #weight = 0;
  /** The levels of those folded since the last write. */
  #foldedLevels: Overrides = new Map();

  constructor(maxLag: number, first: number, last: number) {
    this.#maxLag = maxLag;
    this.#isMine = ({ universe }) => realUniverse(universe) >= first && realUniverse(universe) <= last;
  }

  /** When the oldest arrived; `undefined` if none waits. */
  get oldest(): number | undefined {
    return this.#queue[this.#head]?.arrived;
  }

  add(all: readonly Run[], { millis, tickMillis, source, cuts }: Recipe, now: number): void {
    const runs = all.filter(this.#isMine);
    const timing = { millis, tickMillis, source, arrived: now };
    if (cuts) {
      this.#cut(cuts);
      // A blackout waits for nothing.
      const first = { ...timing, millis: -Infinity, arrived: this.oldest ?? now };
      this.#insert(runsOn(runs, cuts, true), first, this.#head);
    }
    this.#insert(cuts ? runsOn(runs, cuts, false) : runs, timing, placeOf(timing, this.#queue, this.#head));
    this.fold(now);
  }

  /**
   * Picks the end states for the next write: all that clash with none before them. A channel with an end state still
   * to come stays as it was, so that nothing shows out of order.
   */
  take(now: number, sent: Sent): Overrides {
    const forced: Overrides = new Map();
    if (this.#queue.length === 0 && this.#foldedLevels.size === 0) return forced;
    const held: Overrides = new Map();
    const deferred: EndState[] = [];
    let firstDeferred = Infinity;

    for (const endState of this.#queue.slice(this.#head)) {
      const { runs, millis: due, arrived } = endState;
      const isClear = runs.every((run) => agrees(run, forced.get(run.universe)) && isFree(run, held.get(run.universe)));
      // Keeping the order across channels is worth some delay, but not a lost flash.
      const waitsItsTurn = due > firstDeferred && now - arrived < this.#maxLag / 2;
      if (isClear && !waitsItsTurn) {
        const isOut = runs.every((run) => sent(run.universe) && agrees(run, sent(run.universe)));
        if (!isOut) for (const run of runs) override(forced, run);
        this.#weight -= endState.weight;
      } else {
        deferred.push(endState);
        firstDeferred = Math.min(firstDeferred, due);
        for (const run of runs) this.#hold(run, writable(held, run.universe), sent(run.universe));
      }
    }

    for (const [universe, bytes] of held) {
      const both = forced.get(universe)?.map((byte, i) => (byte === FREE ? bytes[i] : byte));
      forced.set(universe, both ?? (sent(universe) || this.#foldedLevels.has(universe) ? bytes : NOT_YET));
    }
    this.#queue = deferred;
    this.#head = 0;
    if (this.#foldedLevels.size > 0) this.#foldedLevels = new Map();
    return forced;
  }

  /** Gives up on those that have waited too long. The stage has their levels, so the next write covers them. */
  fold(now: number): void {
    while (this.oldest !== undefined && (now - this.oldest > this.#maxLag || this.#weight > MAX_WEIGHT)) {
      const { runs, weight } = this.#queue[this.#head++];
      for (const run of runs) override(this.#foldedLevels, run);
      this.#weight -= weight;
      this.folded++;
    }
    if (this.#head * 2 > this.#queue.length) {
      this.#queue = this.#queue.slice(this.#head);
      this.#head = 0;
    }
  }

  #insert(runs: readonly Run[], timing: Omit<EndState, 'runs' | 'weight'>, place: number): void {
    if (runs.length === 0) return;
    const { millis, tickMillis, source, arrived } = timing;
    const weight = runs.reduce((sum, { bytes }) => sum + bytes.length + OVERHEAD, 0);
    this.#queue.splice(place, 0, { runs, weight, millis, tickMillis, source, arrived });
    this.#weight += weight;
  }

  /** Takes some channels out of all that waits, or a flash would land on a slow device after the blackout. */
  #cut(channels: Channels): void {
    const waiting = this.#queue.slice(this.#head).map((endState) => {
      return { ...endState, runs: runsOn(endState.runs, channels, false) };
    });
    this.#queue = waiting;
    this.#head = 0;
    for (const universe of this.#foldedLevels.keys()) {
      const bits = channels.bitsIn(universe);
      if (!bits) continue;
      const levels = writable(this.#foldedLevels, universe).map((byte, i) => (hasBit(bits, i) ? FREE : byte));
      this.#foldedLevels.set(universe, levels);
    }
  }

  #hold({ universe, offset, bytes }: Run, held: Int16Array, sent?: Uint8Array): void {
    const folded = this.#foldedLevels.get(universe);
    for (let i = offset; i < offset + bytes.length; i++) {
      held[i] = folded && folded[i] !== FREE ? folded[i] : (sent?.[i] ?? undriven(universe));
    }
  }
}

/** The parts of some runs that lie on a set of channels, or those that do not. */
function runsOn(runs: readonly Run[], channels: Channels, areAmong: boolean): Run[] {
  return runs.flatMap(({ universe, offset, bytes }) => {
    const bits = channels.bitsIn(universe);
    const isKept = (i: number): boolean => (bits !== undefined && hasBit(bits, offset + i)) === areAmong;
    const parts: Run[] = [];
    for (let start = 0, end = 0; start < bytes.length; start = ++end) {
      while (end < bytes.length && isKept(end)) end++;
      if (end > start) parts.push({ universe, offset: offset + start, bytes: bytes.subarray(start, end) });
    }
    return parts;
  });
}

function override(all: Overrides, { universe, offset, bytes }: Run): void {
  if (bytes.length === CHANNELS) all.set(universe, bytes);
  else writable(all, universe).set(bytes, offset);
}

function writable(all: Overrides, universe: number): Int16Array {
  const known = all.get(universe);
  if (known instanceof Int16Array) return known;
  const overrides = known ? new Int16Array(known) : new Int16Array(CHANNELS).fill(FREE);
  all.set(universe, overrides);
  return overrides;
}

function agrees({ offset, bytes }: Run, others?: Int16Array | Uint8Array): boolean {
  if (!others) return true;
  for (let i = 0; i < bytes.length; i++)
    if (others[offset + i] !== bytes[i] && others[offset + i] !== FREE) return false;
  return true;
}

function isFree({ offset, bytes }: Run, overrides?: Int16Array | Uint8Array): boolean {
  return !overrides || bytes.every((_, i) => overrides[offset + i] === FREE);
}
