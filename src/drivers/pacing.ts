import { check, checkOptions } from '../core/check.js';
import type { Pacing } from './driver.js';

/** For each option of `Pacing`: checks a value, and returns it as the sink reads it. */
const READERS: { readonly [Key in keyof Required<Pacing>]: (what: string, value: number) => Pacing[Key] } = {
  maxFps: readLimit,
  keepAlive: readLimit,
};

/**
 * The checked pacing of a built-in driver, to spread into it. Throws on an option that is neither pacing nor one of
 * the driver's `ownOptions`.
 */
export function readPacing(call: string, options: Pacing, ownOptions: readonly string[], defaults: Pacing): Pacing {
  const keys = Object.keys(READERS) as (keyof Pacing)[];
  checkOptions(call, options, [...ownOptions, ...keys]);
  const pacing = { ...defaults };
  for (const key of keys) {
    const value = options[key];
    if (value !== undefined) pacing[key] = READERS[key](`${key} of ${call}`, value);
  }
  return pacing;
}

/** Infinity is the way to switch a driver's default off. */
function readLimit(what: string, value: number): number | undefined {
  check(typeof value === 'number' && value > 0, what, value, 'a number above 0, or Infinity for none');
  return value === Infinity ? undefined : value;
}
