import type { Recipe } from '../core/levels/frame.js';
import { Stage } from './stage.js';
import { Wire } from './wire.js';

/** Turns frames into the bytes that a device would get, with no pacing: for files, threads and tests. */
export class FinishedBytes {
  readonly #stage = new Stage((thrown) => {
    throw thrown;
  });
  readonly #wire = new Wire({}, Infinity);

  add(recipe: Recipe): void {
    this.#stage.add(recipe);
  }

  /** The universes that have changed since the last call. Their bytes are only lent. */
  takeChanged(): Map<number, Uint8Array> {
    for (const { number, bytes, pairs } of this.#stage.takeTouched()) this.#wire.update(number, bytes, pairs);
    return this.#wire.takeDue(0, 1);
  }

  pairsOf(universe: number): Int16Array | undefined {
    return this.#stage.pairsOf(universe);
  }
}
