import { quote } from '../../core/check.js';

/** The place from 0 of the cue with a name or a number; or `'out'`, unless a cue has that name. Throws if there is none. */
export function placeOfCue(goTo: unknown, cues: readonly { name?: string; number?: number }[]): number | 'out' {
  const isNumbered = cues.some(({ number }) => number !== undefined);
  const named = cues.findIndex(({ name }) => name === goTo);
  // A number that someone has typed comes as text.
  const wanted = typeof goTo === 'string' ? Number(goTo.trim() || NaN) : goTo;
  const index = named >= 0 ? named : cues.findIndex(({ number }, i) => (isNumbered ? number : i + 1) === wanted);
  if (index >= 0) return index;
  if (goTo === 'out') return goTo;
  const numbers = isNumbered ? 'its own number' : `a number from 1 to ${cues.length}`;
  const remedy = cues.length > 0 ? `use a cue's name, or ${numbers}` : 'the list has none, so add some';
  throw new RangeError(`There is no cue ${quote(goTo)}: ${remedy}.`);
}
