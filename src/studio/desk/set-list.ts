import { warn } from '../../core/check.js';
import { stampNow } from '../../io/file-version.js';
import { findSong } from '../../sources/song/find-song.js';
import { cueTitle, noSuchShow } from '../loading/cue-shows.js';
import type { ShowEnd } from '../thread/requests.js';
import type { LiveDesk } from './live-desk.js';
import type { CueShowOutline } from './messages.js';

/** How often the recordings are looked at, in milliseconds. */
const POLL = 500;
/** A show that fails within this many milliseconds of its start is skipped from then on. */
const AT_ONCE = 1000;

/** Keeps what the desk knows of its cues' shows up to date: recordings get replaced, and shows end or fail. */
export class SetList {
  readonly #desk: LiveDesk;
  #lookedAt = -Infinity;
  /** The count of the log's steps at the last look. */
  #count = 0;
  /** The time of the step whose end was last heard of. */
  #endedFor?: number;

  constructor(desk: LiveDesk) {
    this.#desk = desk;
    desk.log.onSkip = (cue, index) => warn(`Cue ${cueTitle(cue, index)} is skipped. ${cue.show!.problem}`);
  }

  /** Call this after the follow-ons of a tick. A recording that is playing keeps its length until it starts again. */
  refresh(now: number): void {
    const { log } = this.#desk;
    const hasGone = log.count !== this.#count && log.liveStep === log.steps.at(-1);
    if (!hasGone && now - this.#lookedAt < POLL) return;
    this.#lookedAt = now;
    this.#count = log.count;
    const live = log.live?.index;
    log.cues.forEach(({ show }, index) => {
      if (show?.stamp === undefined || (index === live && !hasGone && !show.problem)) return;
      const stamp = stampNow(show.path);
      // A song that was missing may have been put in the folder since.
      const audio = index === live && hasGone && !show.audio ? findSong(show.path) : undefined;
      if (audio) this.#change(index, { audio });
      if (stamp === show.stamp) return;
      const problem = stamp === 'absent' ? noSuchShow(show.path) : undefined;
      this.#change(index, { stamp, problem, length: undefined, audio: findSong(show.path, show.audio) });
    });
  }

  /** The thread tells where the live cue's show has ended. */
  hear({ at, position, problem }: ShowEnd): void {
    const { log } = this.#desk;
    const index = log.live?.index;
    if (at !== log.liveStep?.at || at === this.#endedFor || index === undefined) return;
    this.#endedFor = at;
    log.playing.endedAt = position;
    const cue = log.cues[index];
    if (problem !== undefined) warn(`The show of cue ${cueTitle(cue, index)} has stopped. ${problem}`);
    if (problem !== undefined && position < AT_ONCE) this.#change(index, { problem });
    else if (problem === undefined && cue.show?.stamp !== undefined && cue.show.length === undefined)
      this.#change(index, { length: position });
  }

  #change(index: number, change: Partial<CueShowOutline>): void {
    const { outline } = this.#desk;
    const cue = outline.cues[index];
    this.#desk.outline = { ...outline, cues: outline.cues.with(index, { ...cue, show: { ...cue.show!, ...change } }) };
  }
}
