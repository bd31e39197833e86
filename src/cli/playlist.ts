import {
  catchError,
  concat,
  defer,
  EMPTY,
  finalize,
  ignoreElements,
  map,
  NEVER,
  of,
  take,
  takeWhile,
  tap,
  type MonoTypeOperatorFunction,
  type Observable,
} from 'rxjs';
import { toError, warn } from '../core/check.js';
import { channelsOf } from '../core/levels/channels.js';
import { frameOf, recipeOf, type Frame, type Recipe } from '../core/levels/frame.js';
import { clock, repeat, type PlayRecordingOptions } from '../index.js';
import { createTransport } from '../sources/clocks/transport.js';
import { streamRecording } from '../sources/recordings/play-recording.js';
import type { RecordingFile } from '../sources/recordings/recording-file.js';
import { findSong } from '../sources/song/find-song.js';
import type { SongPlayer } from '../sources/song/song-player.js';
import type { LoadedSong, Songs } from '../studio/sound/songs.js';

/** Well above the rate of DMX, so that each recorded frame gets a tick of its own. */
const FPS = 100;
/** A loop in which no file plays tries again at this rate. */
const RETRY_FPS = 1;

interface Options {
  readonly loop: boolean;
  readonly songs?: Songs;
  readonly onProgress: (path: string) => PlayRecordingOptions['onProgress'];
}

/** Plays recordings one after another, each with its song if there are `songs`. Of several, a faulty one is skipped. */
export function playlist(files: readonly RecordingFile[], { loop, songs, onProgress }: Options): Observable<Frame> {
  const clock$ = clock({ fps: FPS });
  /** The song of the recording that comes next, which is loaded ahead. */
  let next: LoadedSong | undefined;
  /** Whether any recording has given a frame in this lap. */
  let hasPlayed = false;
  const lastSongs = new Map<RecordingFile, string | undefined>();

  function songOf(file: RecordingFile): string | undefined {
    const song = findSong(file.path, lastSongs.get(file));
    lastSongs.set(file, song);
    return song;
  }

  function play(file: RecordingFile, index: number): Observable<Frame> {
    const lights = streamRecording(file, { onProgress: onProgress(file.path) });
    const song = songs?.play(songOf(file), next);
    const following = files[index + 1] ?? (loop ? files[0] : undefined);
    next = songs?.have(following && songOf(following));
    return song ? withSong(song.player, lights) : lights(clock$);
  }

  function playOrSkip(file: RecordingFile, index: number): Observable<Frame> {
    const frames$ = defer(() => {
      const problem = file.problem();
      if (problem) throw new Error(problem);
      return play(file, index);
    });
    return frames$.pipe(
      tap(() => (hasPlayed = true)),
      catchError((error) => {
        warn(`${toError(error).message} It is skipped.`);
        return EMPTY;
      }),
    );
  }

  function endOfLap(): Observable<never> {
    const waits = loop && !hasPlayed;
    hasPlayed = false;
    return waits ? clock({ fps: RETRY_FPS }).pipe(take(2), ignoreElements()) : EMPTY;
  }

  const laps = loop ? Infinity : 1;
  const frames$ =
    files.length === 1
      ? defer(() => play(files[0], 0)).pipe(repeat(laps))
      : concat(...files.map(playOrSkip), defer(endOfLap)).pipe(repeat(laps), eachAlone());
  return frames$.pipe(finalize(() => next?.player.close()));
}

/** Plays lights on the clock of their song, until both are over. */
function withSong(player: SongPlayer, lights: (clock$: Observable<number>) => Observable<Frame>): Observable<Frame> {
  const steering$ = concat(of(player.keep.bind(player)), NEVER);
  const song$ = createTransport({ perMinute: 60_000, steering$, isPlaying: true }, { fps: FPS });
  const tail$ = song$.pipe(
    takeWhile((position) => position < (player.length ?? 0)),
    ignoreElements(),
  );
  return concat(lights(song$), tail$).pipe(finalize(() => player.close()));
}

/** Lets go of what one recording has left lit, as the next begins. */
function eachAlone(): MonoTypeOperatorFunction<Frame> {
  let last: Recipe | undefined;
  return map((frame) => {
    const before = last;
    const recipe = recipeOf(frame);
    last = recipe;
    return !before || before.source === recipe.source
      ? frame
      : frameOf({ ...recipe, released: channelsOf(before.strokes()) });
  });
}
