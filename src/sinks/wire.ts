import { CHANNELS, DIMMER_UNIVERSES, isDimmerUniverse, realUniverse } from '../core/levels/address.js';
import type { Pacing } from '../core/pacing.js';
import { ByUniverse } from './by-universe.js';
import { dim, newWords, type Words } from './dim.js';

/** Longer than a tick, so that the repeats of a running fade do not keep the driver busy when its next frame comes. */
const REPEAT_GAP = 60;

interface Universe {
  readonly number: number;
  bytes: Uint8Array;
  pairs?: Int16Array;
  /** If it has virtual dimmers: its bytes as words, and room for them with the dimmers multiplied in. */
  dimmed?: { readonly levels: Words; readonly product: Words };
  /** When it must be sent; at once after a change. */
  dueAt: number;
  repeatsLeft: number;
}

/** What one driver was last given, and when each of its universes is due again. */
export class Wire {
  readonly #keepAlive: number;
  readonly #repeats: number;
  readonly #allUniverses: boolean;
  readonly #byNumber = new ByUniverse<Universe>();
  /** By the number of their own universe. */
  readonly #dimmers = new ByUniverse<Words>();
  readonly #inOrder: Universe[] = [];
  readonly #vacant = new Set<number>();
  #isSorted = true;
  #nextDue = Infinity;

  /** `period` is the time between sends at the full rate. */
  constructor({ keepAlive = Infinity, repeats = 0, allUniverses = false }: Pacing, period: number) {
    this.#keepAlive = keepAlive || period;
    this.#repeats = repeats;
    this.#allUniverses = allUniverses;
  }

  /** When the next universe is due. */
  get nextDue(): number {
    return this.#nextDue;
  }

  /** Whether something is due that the device has never had. */
  get hasChanges(): boolean {
    return this.#nextDue === -Infinity;
  }

  readonly sent = (number: number): Uint8Array | undefined =>
    this.#byNumber.get(number)?.bytes ?? this.#dimmers.get(number)?.bytes;

  /** Call this only between writes: the driver is reading the bytes until it is done. */
  update(number: number, bytes: Uint8Array, pairs?: Int16Array): void {
    if (isDimmerUniverse(number)) return this.#updateDimmers(number, bytes);
    let universe = this.#byNumber.get(number);
    if (!universe) {
      universe = {
        number,
        bytes: new Uint8Array(CHANNELS),
        pairs,
        dimmed: undefined,
        dueAt: -Infinity,
        repeatsLeft: 0,
      };
      this.#byNumber.set(number, universe);
      this.#inOrder.push(universe);
      this.#isSorted = false;
    } else if (isSame(universe.bytes, bytes)) return;
    universe.bytes.set(bytes);
    universe.pairs = pairs;
    this.#nextDue = universe.dueAt = -Infinity;
  }

  /** Notes whether an input has let go of a universe. The driver must hear of a change, even if no level moves. */
  setVacant(number: number, isVacant: boolean): void {
    if (isVacant === this.#vacant.has(number)) return;
    if (isVacant) this.#vacant.add(number);
    else this.#vacant.delete(number);
    this.#nextDue = this.#byNumber.get(number)!.dueAt = -Infinity;
  }

  /** The vacant universes, renumbered so that `first` is 1; undefined if there are none. */
  vacant(first: number): Set<number> | undefined {
    return this.#vacant.size > 0 ? new Set([...this.#vacant].map((number) => number - first + 1)) : undefined;
  }

  #updateDimmers(number: number, bytes: Uint8Array): void {
    const known = this.#dimmers.get(number);
    if (known && isSame(known.bytes, bytes)) return;
    if (known) known.bytes.set(bytes);
    else this.#dimmers.set(number, newWords(bytes));
    const universe = this.#byNumber.get(realUniverse(number));
    if (universe) this.#nextDue = universe.dueAt = -Infinity;
  }

  /** The universes that are due, renumbered so that `first` is 1. They count as sent. */
  takeDue(now: number, first: number): Map<number, Uint8Array> {
    const due = new Map<number, Uint8Array>();
    if (this.#nextDue > now) return due;
    if (!this.#isSorted) this.#inOrder.sort((a, b) => a.number - b.number);
    this.#isSorted = true;
    let nextDue = Infinity;
    for (const universe of this.#inOrder) {
      if (universe.dueAt <= now || this.#allUniverses) {
        const dimmers = this.#dimmers.get(universe.number + DIMMER_UNIVERSES);
        due.set(universe.number - first + 1, dimmers ? dimmed(universe, dimmers) : universe.bytes);
        universe.repeatsLeft = universe.dueAt === -Infinity ? this.#repeats : universe.repeatsLeft - 1;
        universe.dueAt = now + Math.min(universe.repeatsLeft > 0 ? REPEAT_GAP : Infinity, this.#keepAlive);
      }
      nextDue = Math.min(nextDue, universe.dueAt);
    }
    this.#nextDue = nextDue;
    return due;
  }

  /** For a device that was lost: all is due again, in new arrays, since a write that hung may still hold the old. */
  forget(): void {
    for (const universe of this.#inOrder) {
      universe.bytes = universe.bytes.slice();
      universe.dimmed = undefined;
      this.#nextDue = universe.dueAt = -Infinity;
    }
  }
}

function dimmed(universe: Universe, dimmers: Words): Uint8Array {
  const { bytes } = universe;
  const { levels, product } = (universe.dimmed ??= {
    levels: { bytes, words: new Int32Array(bytes.buffer) },
    product: newWords(),
  });
  dim(product, levels, dimmers, universe.pairs);
  return product.bytes;
}

/** Node compares a whole universe many times quicker than a loop does, but takes longer to start. */
const LOOPED = typeof Buffer === 'undefined' ? CHANNELS : 32;

export function isSame(a: Uint8Array, b: Uint8Array): boolean {
  for (let i = 0; i < LOOPED; i++) if (a[i] !== b[i]) return false;
  return LOOPED === CHANNELS || Buffer.compare(a, b) === 0;
}
