import type { Observable, OperatorFunction } from 'rxjs';
import { check, checkDuration, checkOptions, checkShare } from '../../core/check.js';
import { frameOf, type Frame } from '../../core/levels/frame.js';
import { Keyboard } from '../../playback/players/keyboard.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import type { MidiEvent, NoteEvent } from '../../core/midi-event.js';
import type { Tick } from '../../time/tick.js';
import { slack } from '../../core/timeline/endings.js';
import { timebase, type Cancel } from '../../time/timebase.js';
import { Voices, type Voice } from '../../playback/players/voices.js';
import { checkClock } from '../../playback/check-clock.js';
import { perform } from '../../playback/perform.js';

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
  for (const [name, value] of Object.entries({ sustain, velocity })) checkShare(`${name} of an envelope`, value);

  return (events$) =>
    perform(events$, clock$, (emit) => {
      const voices = new Voices({ attack, decay, sustain, release });
      const keyboard = new Keyboard<Voice>();
      const real = timebase();
      let lastEnd = NaN;
      let cancelEmit: Cancel | undefined;
      const emitEndStates = (now: Tick, until = now.time + slack(now.time)): void => {
        for (let recipe; (recipe = voices.nextEndState(now, until));) {
          lastEnd = recipe.time;
          emit(frameOf(recipe));
        }
      };

      return {
        event(event, time, now) {
          emitEndStates(now, time - slack(time));
          for (const voice of keyboard.handle(event)) voices.release(voice, time);
          if (event.type === 'noteOn' && event.velocity > 0) {
            const levels = levelsFor(event);
            const peak = 1 - velocity + (velocity * Math.min(event.velocity, 127)) / 127;
            if (levels)
              keyboard.press(event.channel, event.note, voices.start(parseLevels(levels, 'clamp'), peak, time));
          }
          // The other notes of a chord may follow before the calling code returns.
          cancelEmit?.();
          cancelEmit = real.soon(() => emitEndStates(now));
        },
        tick(now, hasJumpedBack) {
          cancelEmit?.();
          if (hasJumpedBack) {
            keyboard.take();
            voices.silence(now.time);
          }
          emitEndStates(now);
          if (voices.isMoving && lastEnd !== now.time) emit(frameOf(voices.present(now)));
        },
        end(now) {
          for (const voice of keyboard.take()) voices.release(voice, now.time);
          emitEndStates(now);
        },
        isBusy: () => voices.isMoving,
      };
    });
}
