import { Observable } from 'rxjs';
import { check, checkOptions, warn } from '../../core/check.js';
import { songOutput } from '../../io/sound/song-output.js';
import { createTransport, type Steering, type Transport } from '../clocks/transport.js';
import { SongPlayer } from './song-player.js';

const MAX_LATENCY = 5000;

/** Options of `songClock`. */
export interface SongClockOptions {
  /** A name that `rx-dmx devices` lists, or a part of it. Default: the system's own choice. */
  readonly device?: string;
  /** Milliseconds by which the sound is heard later than the device reports, as over Bluetooth. Default 0. */
  readonly latency?: number;
  /** Ticks a second. Default 40. */
  readonly fps?: number;
}

/**
 * A `transport` that plays the sound of a sound or video file, through the player mpv. Its position is what is being
 * heard, and never steps back but for a seek. It starts paused, at 0, and runs on past the end of the song. The player
 * runs while the clock has subscribers. If it dies the clock runs on, with a warning, and the sound rejoins it.
 *
 * @example
 * const song = songClock('song.mp3');
 * song.pipe(show, startAt(0), writeTo(output)).subscribe();
 * song.play();
 */
export function songClock(file: string, options: SongClockOptions = {}): Transport {
  check(typeof file === 'string' && file !== '', 'file given to songClock', file, "a file's name, such as 'song.mp3'");
  checkOptions('songClock', options, ['device', 'latency', 'fps']);
  const { device, latency = 0, fps } = options;
  const isDevice = device === undefined || (typeof device === 'string' && device !== '');
  check(isDevice, 'device of songClock', device, 'a name that rx-dmx devices lists');
  checkLatency('latency of songClock', latency);

  const steering$ = new Observable<Steering>((subscriber) => {
    const player = playerOf(file, { device, latency });
    player.ready.catch((error: unknown) => subscriber.error(error));
    subscriber.next((state, now) => player.keep(state, now));
    return () => player.close();
  });
  return createTransport({ perMinute: 60_000, steering$, isPlaying: false }, { fps });
}

export function checkLatency(what: string, latency: number): number {
  const isValid = typeof latency === 'number' && Math.abs(latency) <= MAX_LATENCY;
  check(isValid, what, latency, `milliseconds from -${MAX_LATENCY} to ${MAX_LATENCY}`);
  return latency;
}

/** Starts a player that has the song ready at 0. */
export function playerOf(file: string, { device, latency = 0 }: SongClockOptions): SongPlayer {
  const onProblem = (message: string): void => warn(`${message} The lights go on, and the sound will rejoin them.`);
  return new SongPlayer(() => songOutput(file, device), latency, onProblem);
}
