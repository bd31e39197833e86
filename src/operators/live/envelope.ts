import type { Observable, OperatorFunction } from 'rxjs';
import { check, checkDuration, checkOptions, checkFraction } from '../../core/check.js';
import type { Frame } from '../../core/levels/frame.js';
import type { Levels } from '../../core/levels/levels.js';
import type { MidiEvent, NoteEvent } from '../../core/music/midi-event.js';
import { play } from '../../playback/play.js';
import { playNotes } from '../../playback/players/notes.js';
import { checkClock } from '../check-clock.js';

/** Options of `envelope`. Durations are in the clock's unit. */
export interface EnvelopeOptions {
  /** The rise to the peak, which even the shortest note finishes. Default 0. */
  readonly attack?: number;
  /** The fall from the peak to the sustain level. Default 0. */
  readonly decay?: number;
  /** The share of the peak, 0 to 1, that a held note stays at. Default 1. */
  readonly sustain?: number;
  /** The fall to 0 once the key and the pedal are up. Default 0. */
  readonly release?: number;
  /** How much velocity sets the peak: 1 wholly (default), 0 not at all. */
  readonly velocity?: number;
}

/**
 * Plays notes as light. Each note-on lights the levels that `levelsFor` gives it (none for `undefined`), shaped by an
 * envelope and its velocity. Notes overlap, the highest winning a shared channel, and follow the sustain pedal.
 *
 * ```text
 * notes      --on----------off--------
 * envelope   --/\__________\__        attack, decay, sustain, release
 * ```
 *
 * @example midi$.pipe(envelope(clock(), ({ note }) => ({ [(note % 12) + 1]: 255 }), { release: 300 }))
 */
export function envelope(
  clock$: Observable<number>,
  levelsFor: (note: NoteEvent) => Levels | undefined,
  options: EnvelopeOptions = {},
): OperatorFunction<MidiEvent, Frame> {
  checkClock('envelope', clock$);
  check(typeof levelsFor === 'function', 'second argument of envelope()', levelsFor, '(note) => levels');
  checkOptions('envelope', options, ['attack', 'decay', 'sustain', 'release', 'velocity']);
  const { attack = 0, decay = 0, sustain = 1, release = 0, velocity = 1 } = options;
  for (const [name, value] of Object.entries({ attack, decay, release }))
    checkDuration(`${name} of an envelope`, value);
  for (const [name, value] of Object.entries({ sustain, velocity })) checkFraction(`${name} of an envelope`, value);

  const adsr = { attack, decay, sustain, release };
  return (events$) => play(clock$, (opening, outbox) => playNotes(levelsFor, adsr, velocity, opening, outbox), events$);
}
