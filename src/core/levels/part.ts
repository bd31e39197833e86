type Range = readonly [from: number, to: number];

/** A dimmer that is not simply a whole channel: its other levels may close the shutter, open it or strobe. */
export interface Part {
  /** The levels at which it is dark and full. A lamp with only a shutter has its closed level for both. */
  readonly dark: number;
  readonly full: number;
  /** The other levels that give steady full light, and those that give none. All the rest are effects. */
  readonly open: readonly Range[];
  readonly closed: readonly Range[];
}

/** The parts of a fixture's look, by address. It is not enumerable, so that the look stays plain levels. */
export const PARTS = Symbol('parts');

export function isWithin({ dark, full }: Part, level: number): boolean {
  return level >= Math.min(dark, full) && level <= Math.max(dark, full);
}

/** How much light a level gives, from 0 to 1. An effect counts as full. */
export function lightAt(part: Part, level: number): number {
  if (isWithin(part, level)) return (level - part.dark) / (part.full - part.dark) || 0;
  return isAmong(part.closed, level) ? 0 : 1;
}

/** The level that gives a share of the light of `level`'s channel. What cannot be dimmed stays until the share is 0. */
export function levelFor(part: Part, share: number, level: number): number {
  const { dark, full, open, closed } = part;
  const canBeDimmed = dark !== full && (isAmong(open, level) || isAmong(closed, level));
  const stays = !isWithin(part, level) && (share === lightAt(part, level) || (share > 0 && !canBeDimmed));
  return stays ? level : dark + (full - dark) * share;
}

/** Where a fade starts so that it never passes through an effect. One that ends outside the dimmer jumps. */
export function startWithin(part: Part, from: number, to: number): number {
  if (!isWithin(part, to) || part.dark === part.full) return to;
  return part.dark + (part.full - part.dark) * (Number.isNaN(from) ? 0 : lightAt(part, from));
}

function isAmong(ranges: readonly Range[], level: number): boolean {
  return ranges.some(([from, to]) => level >= from && level < to + 1);
}
