import { check } from './check.js';
import { MAX_UNIVERSE } from './levels/address.js';

/** Consecutive universes, both ends included. */
export interface UniverseRange {
  readonly first: number;
  readonly last: number;
}

/** Reads a key such as '3' or '2-9', or throws. The `hint` is added to the remedy. */
export function parseUniverseRange(what: string, key: string, hint = ''): UniverseRange {
  const match = /^(\d+)(?:-(\d+))?$/.exec(key);
  const [first, last] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
  const remedy = `a universe or a range within 1-${MAX_UNIVERSE}, as in '2-9'${hint}`;
  check(first >= 1 && first <= last && last <= MAX_UNIVERSE, what, key, remedy);
  return { first, last };
}
