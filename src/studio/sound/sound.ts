import { timebase } from '../../time/timebase.js';
import type { Deck } from '../deck.js';
import type { CueLog } from '../desk/cue-log.js';
import { CueSongs } from './cue-songs.js';
import type { LoadedSong, Songs } from './songs.js';

/** Plays a session's songs on this machine: that of the show, which the deck follows, and those of its cues. */
export class Sound {
  readonly #deck: Deck;
  readonly #songs: Songs;
  readonly #cues: CueSongs;
  readonly #time = timebase();
  #song?: LoadedSong;
  /** Whether a save has brought a new song to a show that is playing. */
  #isLate = false;

  constructor(deck: Deck, log: CueLog, songs: Songs) {
    this.#deck = deck;
    this.#songs = songs;
    this.#cues = new CueSongs(log, songs);
    // A seek must reach the song at once, or that would start a moment past the place.
    deck.change$.subscribe(() => this.#steer());
  }

  /** Of the show's song: 0 if there is none, and Infinity while it loads. */
  get length(): number {
    const player = this.#song?.player;
    return player?.isLoading ? Infinity : (player?.length ?? 0);
  }

  /** Takes the song of a save, and resolves once that is ready or has failed. */
  async load(path: string | undefined): Promise<void> {
    const before = this.#song;
    this.#song = this.#songs.play(path, before);
    this.#isLate ||= this.#song !== before && this.#deck.state.motion.isPlaying;
    await this.#song?.player.ready.catch(() => {});
  }

  /** Call this on each tick, before the position is used. */
  keep(now = this.#time.now()): void {
    this.#steer();
    this.#cues.keep(now);
  }

  close(): void {
    this.#song?.player.close();
    this.#cues.close();
  }

  #steer(): void {
    const player = this.#song?.player;
    const isUnderWay = this.#isLate;
    this.#isLate = false;
    if (player) this.#deck.steer((course, now) => player.keep({ ...course, isUnderWay }, now));
  }
}
