// What `run` and `studio` say of a show as it loads: the songs that will not be heard, and the cues that will be skipped.
import { toError } from '../core/check.js';
import { cueTitle } from '../studio/loading/cue-shows.js';
import type { Songs } from '../studio/sound/songs.js';
import type { LoadedShow } from '../studio/thread/requests.js';
import { sizesDiffer } from './fseq-options.js';
import { hasLooseDdp, type OutputFlags } from './outputs.js';
import { oneLine, say } from './screen.js';

interface Flags extends OutputFlags {
  /** Whether a page plays the show's own song, if the command does not. */
  readonly hasPageSound?: boolean;
}

/** Gives a function for each save. It says each thing once. */
export function showAnnouncer(
  flags: Flags,
  songs: Songs | undefined,
  hasStopped: () => boolean,
): (show: LoadedShow) => Promise<void> {
  const [said, checked] = [new Set<string>(), new Set<string>()];
  const sayOnce = (text: string): void => {
    if (!said.has(text)) say(oneLine(text));
    said.add(text);
  };
  return async ({ audio, desk: { cues } }) => {
    for (const [i, cue] of cues.entries()) {
      if (cue.show?.problem) sayOnce(`rx-dmx: Cue ${cueTitle(cue, i)} will be skipped. ${cue.show.problem}`);
      if (songs && cue.show?.wantedSong && !cue.show.audio)
        sayOnce(
          `rx-dmx: Cue ${cueTitle(cue, i)} will be silent: put ${cue.show.wantedSong} in the folder of its recording.`,
        );
      if (cue.show?.lacksSizes && hasLooseDdp(flags)) sayOnce(sizesDiffer('give its cue channelsPerUniverse:'));
    }
    const hasSong = (audio !== undefined && !flags.hasPageSound) || cues.some(({ show }) => show?.audio);
    if (hasSong && !songs) sayOnce('The song is not played here: add --sound to hear it.');
    for (const [i, cue] of cues.entries()) {
      const path = cue.show?.audio;
      if (!songs || path === undefined || checked.has(path) || hasStopped()) continue;
      checked.add(path);
      const silent = `rx-dmx: Cue ${cueTitle(cue, i)} will be silent.`;
      await songs.check(path).catch((error) => sayOnce(`${silent} ${toError(error).message}`));
    }
  };
}
