import type { Picture } from './frame.js';
import type { Layout } from './layout.js';
import type { UniverseMap } from './universe-map.js';

/** A whole universe, as the bytes of a packet. Channels past their end are at 0. Never changed once made. */
export interface ReceivedBytes {
  readonly universe: number;
  readonly layout: Layout;
  readonly slots: Uint8Array;
}

/**
 * The strokes of an input, with the packets that they came in. A sink copies those as they are, and a mix finds out from
 * them which universe is new. They hang on the function, so that an operator that replaces the strokes cannot pass the
 * old bytes on.
 */
export type ReceivedStrokes = Picture['strokes'] & { received?: UniverseMap<ReceivedBytes> };
