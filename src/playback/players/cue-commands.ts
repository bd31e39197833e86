import { quote, toError, warn } from '../../core/check.js';
import type { ParsedCue } from './cues.js';
import { placeOfCue } from './find-cue.js';

const WORDS = ['go', 'back', 'pause', 'resume'] as const;
/** Past so many unknown fields, no more are remembered or warned of. */
const MAX_UNKNOWN = 100;

/** What a command asks for. */
export interface Order {
  /** A word, or the index of a cue. */
  readonly where: (typeof WORDS)[number] | 'out' | number;
  /** Takes the place of the cue's own times. */
  readonly fade?: number;
}

/** Reads the commands of one list. A bad one is a warning, since a slip of the operator must not end the show. */
export function commandReader(cues: readonly ParsedCue[]): (event: unknown) => Order | undefined {
  const unknown = new Set<string>();
  const checkFields = (given: unknown, known: readonly string[], remedy: string): void => {
    for (const field of Object.keys(given as object)) {
      if (known.includes(field) || unknown.has(field) || unknown.size >= MAX_UNKNOWN) continue;
      unknown.add(field);
      warn(`A cue command has no field ${quote(field)}, so that field is ignored: use ${remedy}.`);
    }
  };

  return (event) => {
    const command = (event as { value?: unknown } | undefined)?.value ?? event;
    const word = WORDS.find((each) => each === command);
    const { goTo, fade } = (command ?? {}) as { goTo?: unknown; fade?: unknown };
    if (!word && goTo === undefined) {
      const words = WORDS.map(quote).join(', ');
      return void warn(`A cue command is ignored, as it is ${quote(command)}: use ${words} or { goTo: name }.`);
    }
    if (command !== event) checkFields(event, ['value', 'time'], 'only time beside value');
    if (word) return { where: word };
    checkFields(command, ['goTo', 'fade', 'time'], 'goTo, fade or time');
    try {
      return { where: placeOfCue(goTo, cues), fade: validFade(fade) };
    } catch (error) {
      return void warn(toError(error).message);
    }
  };
}

function validFade(fade: unknown): number | undefined {
  if (fade === undefined || (typeof fade === 'number' && Number.isFinite(fade) && fade >= 0)) return fade;
  return void warn(`The fade of a cue command is ${quote(fade)}, so it is ignored: use a finite number, 0 or more.`);
}
