import { OwnTime, type Seeks } from '../own-time.js';
import type { Opening, Outbox, Player } from '../player.js';
import { commandReader } from './cue-commands.js';
import { CuePlayback } from './cue-playback.js';
import type { CueSheet } from './cue-sheet.js';
import type { CurrentCue } from './cues.js';

/** The player of `cueList`. The list runs on a time of its own, which stands still while it is paused. */
export function playCues(sheet: CueSheet, opening: Opening, outbox: Outbox, seeks: Seeks): Player<unknown> {
  const own = new OwnTime();
  let pausedAt: number | undefined;
  const onCue = (cue: CurrentCue): void => {
    const time = cue.time - own.ahead - seeks.ahead;
    outbox.enqueue(() => sheet.onCue({ ...cue, time }));
  };
  const playback = new CuePlayback({ ...sheet, onCue }, opening, own.outbox(outbox), seeks);
  const read = commandReader(sheet.cues);

  return {
    take(command, time, now) {
      const { where, fade } = read(command) ?? {};
      if (where === 'pause' && pausedAt === undefined) {
        playback.pause(own.of(now));
        pausedAt = own.of(now).time;
      }
      if (where === undefined || where === 'pause') return;
      if (pausedAt !== undefined) {
        own.ahead = pausedAt - now.time;
        pausedAt = undefined;
      }
      if (where !== 'resume') playback.command(where, time + own.ahead, own.of(now), fade);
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
