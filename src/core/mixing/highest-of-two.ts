import { layoutOfArea } from '../levels/areas.js';
import type { Area, Layout } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import { newValues } from '../levels/new-values.js';

/**
 * The higher of two levels on each of some neighbouring channels. A sink has it painted straight into bytes, so it needs
 * an array of its own only if something blends it again.
 */
export class HighestOfTwo implements Look {
  readonly layout: Layout;
  readonly #a: Float64Array;
  readonly #b: Float64Array;
  readonly #aStart: number;
  readonly #bStart: number;
  #values?: Float64Array;

  /** The two areas must have the same channels, and no pairs. */
  constructor(a: Look, aArea: Area, b: Look, bArea: Area) {
    this.layout = layoutOfArea(b.layout, bArea);
    this.#a = a.values;
    this.#b = b.values;
    this.#aStart = aArea.start;
    this.#bStart = bArea.start;
  }

  get values(): Float64Array {
    return (this.#values ??= this.#fill(newValues(this.layout.slots.length), 0, 0));
  }

  /** A byte array truncates, so adding a half rounds. */
  paint(universe: Uint8Array, offset: number): void {
    this.#fill(universe, offset, 0.5);
  }

  #fill<T extends Float64Array | Uint8Array>(into: T, at: number, added: number): T {
    const a = this.#a;
    const b = this.#b;
    const end = at + this.layout.slots.length;
    for (let i = this.#aStart, j = this.#bStart; at < end; i++, j++) into[at++] = (a[i] > b[j] ? a[i] : b[j]) + added;
    return into;
  }
}
