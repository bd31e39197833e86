import type { Picture } from './levels/frame.js';
import type { Layout } from './levels/layout.js';

/** A whole universe, as the bytes of a packet. Channels past their end are at 0. Never changed once made. */
export interface ReceivedBytes {
  readonly universe: number;
  readonly layout: Layout;
  readonly slots: Uint8Array;
}

/**
 * The strokes of an input, which a sink can take as the bytes that they came in. Those hang on the function, so that an
 * operator that replaces the strokes cannot pass the old bytes on.
 */
export type ReceivedStrokes = Picture['strokes'] & { received?: () => readonly ReceivedBytes[] };
