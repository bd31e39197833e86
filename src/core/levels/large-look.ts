// A pass over the millions of channels of a large look takes longer than a frame. So what can be known of it is worked
// out once, while the show is built, and not as its step starts or ends.
import { CHANNELS } from './address.js';
import { isSameLayout, type Layout } from './layout.js';

const LARGE = 16 * CHANNELS;

const bytesByValues = new WeakMap<Float64Array, Uint8Array | undefined>();
let lastLayout: WeakRef<Layout> | undefined;

/** Makes a look ready to be shown, and gives its layout. Steps on the same channels get one, and share all that is known of it. */
export function prepare(layout: Layout, values: Float64Array): Layout {
  if (values.length < LARGE || layout.parts) return layout;
  if (!layout.pairs) wholeBytes(values);
  const last = lastLayout?.deref();
  if (last && isSameLayout(last, layout)) return last;
  lastLayout = new WeakRef(layout);
  return layout;
}

/** The values of a large look as bytes, if each is a whole byte. Do not change them. */
export function wholeBytes(values: Float64Array): Uint8Array | undefined {
  if (values.length >= LARGE && !bytesByValues.has(values)) bytesByValues.set(values, toBytes(values));
  return knownBytes(values);
}

/** What `wholeBytes` has found already. For values that may last only one frame, finding it out would not pay. */
export function knownBytes(values: Float64Array): Uint8Array | undefined {
  return values.length >= LARGE ? bytesByValues.get(values) : undefined;
}

/** Whether any value is NaN, which stands for a channel that is not driven. */
export function hasGaps(values: Float64Array): boolean {
  return !knownBytes(values) && values.includes(NaN);
}

function toBytes(values: Float64Array): Uint8Array | undefined {
  const bytes = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) {
    bytes[i] = values[i];
    if (bytes[i] !== values[i]) return undefined;
  }
  return bytes;
}
