import { CHANNELS, offsetOf, realUniverse, undriven, universeOf } from '../core/levels/address.js';
import type { Recipe } from '../core/levels/frame.js';
import type { Layout } from '../core/levels/layout.js';
import { Newest } from '../core/levels/newest.js';
import { fill, paint, type Canvas } from './paint.js';
import { matchWidths } from '../core/levels/stroke.js';

/** Past this many streams waiting to be rendered, they are rendered now. */
const MAX_WAITING = 16_384;

interface Universe {
  readonly bytes: Uint8Array;
  readonly driven: Uint8Array;
  isTouched: boolean;
}

/** The newest levels, as bytes. A frame is rendered only when the bytes are wanted, unless a newer one replaces it. */
export class Stage {
  readonly #onError: (thrown: unknown) => void;
  readonly #first: number;
  readonly #last: number;
  readonly #universes = new Map<number, Universe>();
  readonly #waiting = new Newest();
  /** Layouts whose channels are known to be marked as driven. */
  readonly #marked = new WeakSet<Layout>();
  #touched: number[] = [];

  /** Universes outside `first` to `last` are left out. Rendering can run a user's easing, which can throw. */
  constructor(onError: (thrown: unknown) => void, first = 1, last = Infinity) {
    this.#onError = onError;
    this.#first = first;
    this.#last = last;
  }

  get isRendered(): boolean {
    return this.#waiting.size === 0;
  }

  /** Whether `takeTouched` could have anything to give. */
  get hasNews(): boolean {
    return this.#waiting.size > 0 || this.#touched.length > 0;
  }

  add(recipe: Recipe): void {
    this.#waiting.add(recipe);
    if (!recipe.source || this.#waiting.size > MAX_WAITING) this.render();
  }

  /** The universes painted since the last call. */
  takeTouched(): number[] {
    this.render();
    const touched = this.#touched;
    this.#touched = [];
    for (const number of touched) this.#universes.get(number)!.isTouched = false;
    return touched;
  }

  /** A universe's bytes as last rendered, counting it as touched. */
  readonly touch: Canvas = (number) => {
    if (realUniverse(number) < this.#first || realUniverse(number) > this.#last) return undefined;
    let universe = this.#universes.get(number);
    if (!universe) {
      universe = {
        bytes: new Uint8Array(CHANNELS).fill(undriven(number)),
        driven: new Uint8Array(CHANNELS),
        isTouched: false,
      };
      this.#universes.set(number, universe);
    }
    if (!universe.isTouched) this.#touched.push(number);
    universe.isTouched = true;
    return universe.bytes;
  };

  bytesOf(number: number): Uint8Array {
    return this.#universes.get(number)!.bytes;
  }

  blackOut(): void {
    this.render();
    for (const number of this.#universes.keys()) this.touch(number)?.fill(0);
  }

  /** The bytes on a layout, joined where it has 16-bit pairs; NaN where nothing was ever driven. */
  sample(layout: Layout): Float64Array {
    this.render();
    const values = new Float64Array(layout.slots.length);
    layout.slots.forEach((slot, i) => {
      const universe = this.#universes.get(universeOf(slot));
      values[i] = universe?.driven[offsetOf(slot)] ? universe.bytes[offsetOf(slot)] : NaN;
    });
    if (layout.pairs) matchWidths(values, new Int16Array(values.length), layout);
    return values;
  }

  render(): void {
    if (this.isRendered) return;
    for (const recipe of this.#waiting.take()) {
      try {
        this.#paint(recipe);
      } catch (thrown) {
        this.#onError(thrown);
      }
    }
  }

  #paint(recipe: Recipe): void {
    for (const layout of recipe.released ?? []) fill(layout, undriven, this.touch);
    for (const stroke of recipe.strokes()) {
      paint(stroke, this.touch);
      if (this.#marked.has(stroke.layout)) continue;
      fill(
        stroke.layout,
        () => 1,
        (number) => this.#universes.get(number)?.driven,
      );
      this.#marked.add(stroke.layout);
    }
  }
}
