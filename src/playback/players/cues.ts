import { check, checkDuration, checkOptions, quote, toError } from '../../core/check.js';
import type { FadeTiming } from './crossfader.js';
import { resolveEasing, type Easing } from '../../core/easing.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import type { Look } from '../../core/levels/look.js';

/** One step of a cue list. Times are in the clock's unit. */
export interface Cue {
  /** For `{ goTo: name }`. No two cues of a list share one. */
  readonly name?: string;
  readonly levels: Levels;
  /** The time that rising channels take. Default `fadeOut`, or else 0. */
  readonly fadeIn?: number;
  /** The time that falling and released channels take. Default `fadeIn`, or else 0. */
  readonly fadeOut?: number;
  /** The wait between the go and the fades. Default 0. */
  readonly delay?: number;
  /** The next cue goes by itself this long after the longer fade time is over. By default it waits for a go. */
  readonly follow?: number;
  /** Default `'linear'`. */
  readonly easing?: Easing;
}

/** Moves a cue list to the next cue, the one before, or one given by its name or its number from 1. */
export type CueCommand = 'go' | 'back' | { readonly goTo: string | number };

/** The cue that a list has just moved to. */
export interface CurrentCue {
  /** From 1. */
  readonly number: number;
  readonly name?: string;
  /** When it went, in the clock's unit. */
  readonly time: number;
}

export interface ParsedCue extends FadeTiming, Pick<Cue, 'name' | 'follow'> {
  readonly look: Look;
  readonly delay: number;
}

/** Throws on a bad cue, and says which. */
export function parseCues(cues: readonly Cue[]): ParsedCue[] {
  check(Array.isArray(cues), 'list of cues', cues, 'an array such as [{ levels: { 1: 255 } }]');
  const names = new Set<string>();
  return Array.from(cues, (cue: Cue, index) => {
    try {
      return parseCue(cue, names);
    } catch (cause) {
      const name = cue?.name === undefined ? '' : ` (${quote(cue.name)})`;
      throw new RangeError(`Cue ${index + 1}${name}: ${toError(cause).message}`, { cause });
    }
  });
}

function parseCue(cue: Cue, names: Set<string>): ParsedCue {
  check(typeof cue === 'object' && cue !== null, 'cue', cue, 'an object such as { levels: { 1: 255 } }');
  checkOptions('A cue', cue, ['name', 'levels', 'fadeIn', 'fadeOut', 'delay', 'follow', 'easing']);
  for (const key of ['fadeIn', 'fadeOut', 'delay', 'follow'] as const) {
    if (cue[key] !== undefined) checkDuration(key, cue[key]);
  }
  const { name, levels, fadeIn, fadeOut, delay = 0, follow, easing } = cue;
  if (name !== undefined) {
    check(typeof name === 'string' && !names.has(name), 'name', name, 'a string that no other cue has');
    names.add(name);
  }
  const [rise, fall] = [fadeIn ?? fadeOut ?? 0, fadeOut ?? fadeIn ?? 0];
  return { name, look: parseLevels(levels), rise, fall, ease: resolveEasing(easing), delay, follow };
}
