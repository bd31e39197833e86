/** Evenly spaced instants, in milliseconds. Each is worked out from the origin, so that errors do not add up. */
export interface Grid {
  readonly origin: number;
  /** `count` instants in every `span` milliseconds. As a ratio, 60 in 1,000 lands exactly on each second. */
  readonly count: number;
  readonly span: number;
}

/** When an instant of a grid is due. The origin is instant 0. */
export function timeOf({ origin, count, span }: Grid, index: number): number {
  return origin + (index * span) / count;
}

/** The instant to wait for once `index` has been served: those already past are skipped, and none comes twice. */
export function nextIndex({ origin, count, span }: Grid, index: number, now: number): number {
  return Math.max(index + 1, Math.floor(((now - origin) * count) / span) + 1);
}
