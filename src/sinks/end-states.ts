import { CHANNELS, offsetOf, realUniverse, undriven, universeOf } from '../core/address.js';
import { byteOf } from '../core/layout.js';
import type { Look } from '../core/look.js';

/** The queue holds at most this many channels, each end state counting for at least `OVERHEAD`. */
const MAX_WEIGHT = 2 ** 24;
const OVERHEAD = 256;

interface EndState {
  /** The channels that its steps moved. */
  readonly looks: readonly Look[];
  /** Its scheduled time, in milliseconds. */
  readonly due: number;
  readonly arrived: number;
}

/** For each channel of a universe, a byte that takes the place of the newest level, or `FREE`. */
export type Overrides = Map<number, Int16Array>;
export const FREE = -1;

/** What a driver was last given for a universe. */
export type Sent = (universe: number) => Uint8Array | undefined;

/** End states that wait for the wire, and the choice of those that go into each write. */
export class EndStates {
  /** How many have waited too long, and lost their claim to a write. */
  folded = 0;
  readonly #maxLag: number;
  readonly #first: number;
  readonly #last: number;
  #queue: EndState[] = [];
  #head = 0;
  #weight = 0;
  /** The levels of those folded since the last write. */
  #foldedLevels: Overrides = new Map();

  constructor(maxLag: number, firstUniverse: number, lastUniverse: number) {
    this.#maxLag = maxLag;
    this.#first = firstUniverse;
    this.#last = lastUniverse;
  }

  /** When the oldest arrived; `undefined` if none waits. */
  get oldest(): number | undefined {
    return this.#queue[this.#head]?.arrived;
  }

  add(looks: readonly Look[], due: number, now: number): void {
    const endState = { looks, due, arrived: now };
    if (this.#every(endState, () => false)) return;
    this.#queue.push(endState);
    this.#weight += weightOf(endState);
    this.fold(now);
  }

  /**
   * Picks the end states for the next write: all that clash with none before them. A channel with an end state still
   * to come stays as it was, so that nothing shows out of order.
   */
  take(now: number, sent: Sent): Overrides {
    const forced: Overrides = new Map();
    const held: Overrides = new Map();
    const deferred: EndState[] = [];
    let firstDeferred = Infinity;

    for (const endState of this.#queue.slice(this.#head)) {
      const isClear = this.#every(endState, (universe, offset, byte) => {
        const taken = read(forced, universe, offset);
        return (taken === FREE || taken === byte) && read(held, universe, offset) === FREE;
      });
      const isOut = isClear && this.#every(endState, (universe, offset, byte) => sent(universe)?.[offset] === byte);
      // Keeping the order across channels is worth some delay, but not a lost flash.
      const waitsItsTurn = endState.due > firstDeferred && now - endState.arrived < this.#maxLag / 2;
      if (isClear && !waitsItsTurn) {
        if (!isOut) this.#write(endState, forced, (_universe, _offset, byte) => byte);
        this.#weight -= weightOf(endState);
      } else {
        deferred.push(endState);
        firstDeferred = Math.min(firstDeferred, endState.due);
        this.#write(endState, held, (universe, offset) => {
          const folded = read(this.#foldedLevels, universe, offset);
          return folded === FREE ? (sent(universe)?.[offset] ?? undriven(universe)) : folded;
        });
      }
    }

    for (const [universe, bytes] of held) {
      forced.set(universe, forced.get(universe)?.map((byte, i) => (byte === FREE ? bytes[i] : byte)) ?? bytes);
    }
    [this.#queue, this.#head] = [deferred, 0];
    this.#foldedLevels.clear();
    return forced;
  }

  /** Gives up on those that have waited too long. The stage has their levels, so the next write covers them. */
  fold(now: number): void {
    const isOverdue = (): boolean => now - this.oldest! > this.#maxLag || this.#weight > MAX_WEIGHT;
    while (this.oldest !== undefined && isOverdue()) {
      const endState = this.#queue[this.#head++];
      this.#write(endState, this.#foldedLevels, (_universe, _offset, byte) => byte);
      this.#weight -= weightOf(endState);
      this.folded++;
    }
    if (this.#head * 2 > this.#queue.length) [this.#queue, this.#head] = [this.#queue.slice(this.#head), 0];
  }

  #write(endState: EndState, into: Overrides, value: (universe: number, offset: number, byte: number) => number): void {
    this.#every(endState, (universe, offset, byte) => {
      let bytes = into.get(universe);
      if (!bytes) into.set(universe, (bytes = new Int16Array(CHANNELS).fill(FREE)));
      bytes[offset] = value(universe, offset, byte);
      return true;
    });
  }

  /** Tests the channels of an end state that are on this driver's universes. */
  #every({ looks }: EndState, test: (universe: number, offset: number, byte: number) => boolean): boolean {
    for (const { layout, values } of looks) {
      for (let i = 0; i < values.length; i++) {
        const universe = universeOf(layout.slots[i]);
        if (realUniverse(universe) < this.#first || realUniverse(universe) > this.#last) continue;
        if (!test(universe, offsetOf(layout.slots[i]), byteOf(values[i], layout.pairs?.[i] ?? 0))) return false;
      }
    }
    return true;
  }
}

function read(overrides: Overrides, universe: number, offset: number): number {
  return overrides.get(universe)?.[offset] ?? FREE;
}

function weightOf({ looks }: EndState): number {
  return looks.reduce((sum, { values }) => sum + values.length, OVERHEAD);
}
