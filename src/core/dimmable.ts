import type { Address } from './address.js';
import { check } from './check.js';
import type { Layout } from './layout.js';
import { parseLevels } from './levels.js';

/** Anything that knows which of its channels are intensity: a fixture, a group, pixels or a rig. */
export interface Dimmable {
  /** The addresses of its dimmers, real or virtual. */
  readonly dimmers: readonly Address[];
}

export function dimmerLayout(what: string, lights: Dimmable): Layout {
  check(Array.isArray(lights?.dimmers), what, lights, "a rig, a group, a fixture, or { dimmers: ['1-12'] }");
  return parseLevels(Object.fromEntries(lights.dimmers.map((address) => [address, 0]))).layout;
}
