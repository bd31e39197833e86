// For calls that have always let an unknown option pass, and so must not throw on one as `checkOptions` does.
import { quote, warn } from './check.js';

const said = new Set<string>();

/** Warns, once in a process, of each option that is not one of `known`. */
export function warnOfUnread(call: string, options: unknown, known: readonly string[]): void {
  if (!isPlainObject(options)) return;
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined || known.includes(key)) continue;
    const remedy = known.length > 0 ? `use ${known.join(', ')}` : 'it takes none, so leave it out';
    const message = `${call} ignores the option ${quote(key)}: ${remedy}.`;
    if (!said.has(message)) warn(message);
    said.add(message);
  }
}

/** For an export with no options: warns of any that come after the `count` arguments that it reads. */
export function takesNoOptions(call: string, given: ArrayLike<unknown>, count: number): void {
  for (let i = count; i < given.length; i++) warnOfUnread(call, given[i], []);
}

/** Not the array that `steps.map(reverse)` passes, nor the event that a listener gets. */
function isPlainObject(value: unknown): value is object {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}
