import type { Layout } from './layout.js';
import type { Look } from './look.js';
import { newValues } from './new-values.js';

/** The level, 0 to 255, for each ten-bit component of a packed colour. */
const PACKED_LEVELS = Float64Array.from({ length: 1024 }, (_, component) => (component / 1023) * 255);
const PACKED_BYTES = Uint8Array.from(PACKED_LEVELS, Math.round);

/**
 * Pixels as `hsv` and `rgb` gave them, or a blend of two such looks. Every frame has its own, and these take a quarter of
 * the memory of levels: on a large wall, getting that memory and collecting it again cost a third of the time. A sink
 * paints them straight into bytes, so they are turned into levels only if something else needs those.
 */
export class PackedLook implements Look {
  readonly layout: Layout;
  /** An index into `PACKED_LEVELS` for each slot. */
  readonly components: Uint16Array;
  /** Of a blend, which lies in one universe: the components of the lower look. */
  readonly lower?: Uint16Array;
  /** How far it has faded from those, or `undefined` if the higher of the two wins. */
  readonly #progress?: number;
  #values?: Float64Array;

  constructor(layout: Layout, components: Uint16Array, lower?: Uint16Array, progress?: number) {
    this.layout = layout;
    this.components = components;
    this.lower = lower;
    this.#progress = progress;
  }

  get values(): Float64Array {
    return (this.#values ??= this.levelsInto(newValues(this.components.length)));
  }

  /** Its levels, in room that is used again. */
  levelsInto(values: Float64Array): Float64Array {
    const { components, lower } = this;
    const progress = this.#progress;
    for (let i = 0; i < values.length; i++) values[i] = PACKED_LEVELS[components[i]];
    for (let i = 0; lower && i < values.length; i++) {
      const from = PACKED_LEVELS[lower[i]];
      values[i] = progress === undefined ? Math.max(from, values[i]) : from + (values[i] - from) * progress;
    }
    return values;
  }

  /** Writes its slots from index `start` up to `end`, which must be neighbours. */
  paint(bytes: Uint8Array, offset: number, start: number, end: number): void {
    const { components, lower } = this;
    const progress = this.#progress;
    if (!lower) paintOne(bytes, offset - start, components, start, end);
    else if (progress === undefined) paintHigher(bytes, offset - start, lower, components, start, end);
    else paintFade(bytes, offset - start, lower, components, progress, start, end);
  }
}

// Each loop is a function of its own, or the first fade of a show would throw away the compiled code of the others.

function paintOne(bytes: Uint8Array, shift: number, components: Uint16Array, start: number, end: number): void {
  const table = PACKED_BYTES;
  for (let i = start; i < end; i++) bytes[i + shift] = table[components[i]];
}

function paintHigher(
  bytes: Uint8Array,
  shift: number,
  a: Uint16Array,
  b: Uint16Array,
  start: number,
  end: number,
): void {
  const table = PACKED_BYTES;
  for (let i = start; i < end; i++) bytes[i + shift] = table[Math.max(a[i], b[i])];
}

/** A byte array truncates, so adding a half rounds. */
function paintFade(
  bytes: Uint8Array,
  shift: number,
  from: Uint16Array,
  to: Uint16Array,
  progress: number,
  start: number,
  end: number,
): void {
  const table = PACKED_LEVELS;
  for (let i = start; i < end; i++) {
    const level = table[from[i]];
    bytes[i + shift] = level + (table[to[i]] - level) * progress + 0.5;
  }
}
