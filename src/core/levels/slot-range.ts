import type { Slot } from './address.js';
import type { Picture } from './frame.js';
import type { Stroke } from './stroke.js';

/** The slots that a question is about. */
export interface SlotRange {
  readonly low: Slot;
  readonly high: Slot;
}

export const ALL_SLOTS: SlotRange = { low: -Infinity, high: Infinity };

/** A recipe's strokes: the whole frame is rendered at most once, and until then only the slots that are asked for. */
export function remember(render: (range: SlotRange) => readonly Stroke[]): Picture['strokes'] {
  let whole: readonly Stroke[] | undefined;
  return (low, high) =>
    whole ?? (low === undefined || high === undefined ? (whole = render(ALL_SLOTS)) : render({ low, high }));
}

/** Works a value out when it is first asked for. */
export function once<T extends object>(make: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= make());
}
