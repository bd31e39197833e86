import type { Layout } from './layout.js';
import type { Look } from './look.js';

/**
 * Levels that came as bytes: a packet, a recording or a picture. A sink copies them as they are, so they are turned into
 * numbers only if something blends them. Its layout has no pairs.
 */
export class ByteLook implements Look {
  readonly layout: Layout;
  readonly bytes: Uint8Array;
  #values?: Float64Array;

  /** The bytes must never change. */
  constructor(layout: Layout, bytes: Uint8Array) {
    this.layout = layout;
    this.bytes = bytes;
  }

  get values(): Float64Array {
    return (this.#values ??= new Float64Array(this.bytes));
  }
}
