import { quote, warn } from '../../core/check.js';
import type { Tick } from '../../time/tick.js';
import type { Opening, Outbox, Player } from '../player.js';
import { CuePlayback, type CueSheet } from './cue-playback.js';
import type { ParsedCue } from './cues.js';

/** The player of `cueList`. The list runs on a time of its own, which stands still while it is paused. */
export function playCues(sheet: CueSheet, opening: Opening, outbox: Outbox): Player<unknown> {
  /** How far the list's time is behind the clock's. */
  let behind = 0;
  let pausedAt: number | undefined;
  const own = (now: Tick): Tick => (behind === 0 ? now : { ...now, time: now.time - behind });
  const playback = new CuePlayback(
    { ...sheet, onCue: (cue, time = cue.time + behind) => outbox.enqueue(() => sheet.onCue({ ...cue, time })) },
    opening,
    { ...outbox, emit: (recipe) => outbox.emit(behind === 0 ? recipe : { ...recipe, time: recipe.time + behind }) },
  );

  return {
    take(command, time, now) {
      const where = destination(command, sheet.cues);
      if (where === 'pause' && pausedAt === undefined) {
        playback.advance(own(now));
        pausedAt = now.time - behind;
      }
      if (where === undefined || where === 'pause') return;
      if (pausedAt !== undefined) [behind, pausedAt] = [now.time - pausedAt, undefined];
      if (where !== 'resume') playback.command(where, time - behind, own(now));
    },
    advance(now, hasJumpedBack) {
      if (pausedAt !== undefined) behind = now.time - pausedAt;
      else if (hasJumpedBack) playback.jumpBack(own(now));
      else playback.advance(own(now));
    },
    isBusy: () => pausedAt === undefined && playback.isBusy,
    levels: () => playback.levels,
    stop: () => playback.stop(),
  };
}

const WORDS = ['go', 'back', 'pause', 'resume'] as const;

/** What a command asks for: a word, or the index of a cue. Warns if it leads nowhere. */
function destination(event: unknown, cues: readonly ParsedCue[]): (typeof WORDS)[number] | number | undefined {
  const command = (event as { value?: unknown } | undefined)?.value ?? event;
  const word = WORDS.find((each) => each === command);
  if (word) return word;
  const goTo = (command as { goTo?: unknown } | undefined)?.goTo;
  if (goTo === undefined) {
    return void warn(
      `A cue command is ignored, as it is ${quote(command)}: use ${WORDS.map(quote).join(', ')} or { goTo: name }.`,
    );
  }
  const isNumbered = cues.some(({ number }) => number !== undefined);
  const named = cues.findIndex(({ name }) => name === goTo);
  // A number that someone has typed comes as text.
  const wanted = typeof goTo === 'string' ? Number(goTo.trim() || NaN) : goTo;
  const index = named >= 0 ? named : cues.findIndex(({ number }, i) => (isNumbered ? number : i + 1) === wanted);
  if (index >= 0) return index;
  const numbers = isNumbered ? 'its own number' : `a number from 1 to ${cues.length}`;
  return void warn(`There is no cue ${quote(goTo)}: use a cue's name, or ${numbers}.`);
}
