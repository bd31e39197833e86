import { clampFraction } from '../../core/check.js';
import type { SongPlayer } from '../../sources/song/song-player.js';
import type { CueLog, CueStep } from '../desk/cue-log.js';
import { STALE } from '../motion.js';
import type { LoadedSong, Songs } from './songs.js';

interface Fading {
  readonly player: SongPlayer;
  /** Real times. */
  readonly from: number;
  readonly until: number;
}

/** Plays the song of the live cue's show, has that of the next ready, and fades out those before. */
export class CueSongs {
  readonly #log: CueLog;
  readonly #songs: Songs;
  #step?: CueStep;
  #live?: LoadedSong;
  #hasStarted = false;
  #next?: LoadedSong;
  /** When the disk was last asked whether the next song has been replaced. That is not done on every tick. */
  #preparedAt = -Infinity;
  #fading: Fading[] = [];

  constructor(log: CueLog, songs: Songs) {
    this.#log = log;
    this.#songs = songs;
  }

  /** Call this on each tick. It tells the log how far the live song is behind its go. */
  keep(now: number): void {
    const log = this.#log;
    const { live, liveStep } = log;
    const audio = this.#audioOf(live?.index);
    if (liveStep?.at !== this.#step?.at || audio !== this.#live?.path) {
      if (this.#live)
        this.#fading.push({ player: this.#live.player, from: live?.moveAt ?? now, until: live?.end ?? now });
      const ready = audio === this.#next?.path ? this.#next : undefined;
      this.#live = this.#songs.play(audio, ready);
      if (ready) this.#next = undefined;
      this.#step = liveStep;
      this.#hasStarted = false;
    }
    this.#fade(now);
    if (this.#live) this.#follow(this.#live.player, (live!.pausedAt ?? now) - live!.moveAt, now);
    // Starting a player is hard work for a small machine, so it waits until this song is under way.
    if (now - (liveStep?.at ?? -Infinity) > STALE) this.#prepare(this.#nextAudio(), now);
  }

  close(): void {
    for (const song of [this.#live, this.#next, ...this.#fading]) song?.player.close();
  }

  #follow(player: SongPlayer, elapsed: number, now: number): void {
    const { playing, live } = this.#log;
    playing.songLength = player.isLoading ? Infinity : player.length;
    if (elapsed < 0) return;
    // A song starts from its very beginning, unless its cue is well under way, as after a restart.
    const isUnderWay = !this.#hasStarted && elapsed - playing.lag > STALE;
    const position = this.#hasStarted || isUnderWay ? elapsed - playing.lag : 0;
    this.#hasStarted = true;
    playing.lag =
      elapsed - player.keep({ isPlaying: live!.pausedAt === undefined, position, rate: 1, isUnderWay }, now);
  }

  #prepare(audio: string | undefined, now: number): void {
    if (audio === this.#next?.path && now - this.#preparedAt <= STALE) return;
    this.#next = this.#songs.have(audio, this.#next);
    this.#preparedAt = now;
  }

  #fade(now: number): void {
    this.#fading = this.#fading.filter(({ player, from, until }) => {
      if (now >= until) player.close();
      else player.setGain(clampFraction((until - now) / (until - from)));
      return now < until;
    });
  }

  /** Cues of plain levels may lie before the next song, and may take no time. */
  #nextAudio(): string | undefined {
    const { cues, next = cues.length, isLooping } = this.#log;
    const places = [...cues.keys()];
    const coming = [...places.slice(next), ...(isLooping ? places.slice(0, next) : [])];
    return this.#audioOf(coming.find((index) => this.#audioOf(index)));
  }

  #audioOf(index = -1): string | undefined {
    const { problem, audio } = this.#log.cues[index]?.show ?? {};
    return problem === undefined ? audio : undefined;
  }
}
