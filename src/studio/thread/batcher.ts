import { CHANNELS, isDimmerUniverse } from '../../core/levels/address.js';
import { channelsOf } from '../../core/levels/channels.js';
import { endedLayouts, type Recipe } from '../../core/levels/frame.js';
import type { Layout } from '../../core/levels/layout.js';
import { placeOf } from '../../core/levels/newest.js';
import { FinishedBytes } from '../../sinks/finished-bytes.js';
import type { Batch } from './requests.js';

export function newBatch(): Batch {
  return { endStates: [], universes: new Map(), pairs: new Map(), master: 1 };
}

/**
 * Turns frames into bytes that can cross to another thread. So all that a show knows of its channels stays in its
 * thread, and none of it is left over for the next save.
 */
export class Batcher {
  readonly #finished = new FinishedBytes();
  readonly #shown = new Map<number, Uint8Array>();
  #waiting: Recipe[] = [];

  add(recipe: Recipe): void {
    this.#waiting.splice(placeOf(recipe, this.#waiting), 0, recipe);
  }

  /** Adds the frames so far to a batch. */
  flush(batch: Batch): void {
    for (const recipe of this.#waiting.splice(0)) {
      this.#finished.add(recipe);
      this.#force(endedLayouts(recipe) ?? [], recipe.millis, batch, recipe.cuts !== undefined);
    }
    this.#render(batch);
  }

  /** Flushes after a jump to `time`: what was jumped over is not seen, but a flash that begins just there is. */
  land(time: number, millis: number, batch: Batch): void {
    const recipes = this.#waiting.splice(0);
    for (const recipe of recipes) this.#finished.add(recipe);
    const here = recipes.filter((recipe) => recipe.time >= time - 1e-6);
    this.#render(batch);
    this.#force(
      here.flatMap((recipe) => endedLayouts(recipe) ?? []),
      millis,
      batch,
    );
  }

  /** Sets all that it has shown to 0 in a batch. */
  clear({ universes }: Batch): void {
    for (const number of this.#shown.keys()) universes.set(number, new Uint8Array(CHANNELS));
  }

  #force(layouts: readonly Layout[], millis: number, batch: Batch, isCut = false): void {
    const ended = channelsOf(layouts);
    if (ended.isEmpty) return;
    this.#render(batch);
    const forced = ended
      .with(ended.dimmed())
      .universes()
      .filter(({ universe }) => !isDimmerUniverse(universe) && this.#shown.has(universe))
      .map(({ universe, bits }) => ({ universe, bits, bytes: this.#shown.get(universe)!.slice() }));
    batch.endStates.push({ millis, forced, isCut });
  }

  #render({ universes, pairs }: Batch): void {
    for (const [number, bytes] of this.#finished.takeChanged()) {
      this.#shown.set(number, bytes);
      universes.set(number, bytes);
      const halves = this.#finished.pairsOf(number);
      if (halves) pairs.set(number, halves);
    }
  }
}
