import { quote, warn } from '../../core/check.js';
import { OwnTime, type Seeks } from '../own-time.js';
import type { Opening, Outbox, Player } from '../player.js';
import { CuePlayback } from './cue-playback.js';
import type { CueSheet } from './cue-sheet.js';
import type { CurrentCue, ParsedCue } from './cues.js';

/** The player of `cueList`. The list runs on a time of its own, which stands still while it is paused. */
export function playCues(sheet: CueSheet, opening: Opening, outbox: Outbox, seeks: Seeks): Player<unknown> {
  const own = new OwnTime();
  let pausedAt: number | undefined;
  const onCue = (cue: CurrentCue): void => {
    const time = cue.time - own.ahead - seeks.ahead;
    outbox.enqueue(() => sheet.onCue({ ...cue, time }));
  };
  const playback = new CuePlayback({ ...sheet, onCue }, opening, own.outbox(outbox), seeks);

  return {
    take(command, time, now) {
      const where = destination(command, sheet.cues);
      if (where === 'pause' && pausedAt === undefined) {
        playback.advance(own.of(now));
        pausedAt = own.of(now).time;
      }
      if (where === undefined || where === 'pause') return;
      if (pausedAt !== undefined) [own.ahead, pausedAt] = [pausedAt - now.time, undefined];
      if (where !== 'resume') playback.command(where, time + own.ahead, own.of(now));
    },
    advance(now) {
      if (pausedAt === undefined) playback.advance(own.of(now));
      else own.ahead = pausedAt - now.time;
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
