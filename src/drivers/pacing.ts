import { checkOptions } from '../core/check.js';
import { checkPacing, PACING_OPTIONS, type Pacing } from '../core/pacing.js';

/**
 * The checked pacing of a built-in driver, to spread into it. Throws on an option that is neither pacing nor one of
 * the driver's `ownOptions`.
 */
export function readPacing(call: string, options: Pacing, ownOptions: readonly string[], defaults: Pacing): Pacing {
  checkOptions(call, options, [...ownOptions, ...PACING_OPTIONS]);
  checkPacing(call, options);
  const pacing: Record<string, unknown> = { ...defaults };
  for (const key of PACING_OPTIONS) {
    // Infinity is the way to switch a driver's default off.
    if (options[key] !== undefined) pacing[key] = options[key] === Infinity ? undefined : options[key];
  }
  return pacing;
}
