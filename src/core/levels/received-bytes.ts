import type { Picture } from './frame.js';
import type { Tiles } from './tiles.js';

/**
 * The strokes of an input, with a look for each universe's last packet. From those, a mix finds out which
 * universe is new. They hang on the function, so that an operator that replaces the strokes cannot pass them on.
 */
export type ReceivedStrokes = Picture['strokes'] & { received?: Tiles };
