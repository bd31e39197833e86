import { defer, tap, type MonoTypeOperatorFunction } from 'rxjs';
import { CHANNELS, MAX_UNIVERSE } from '../core/levels/address.js';
import { check, checkInteger, checkOptions, checkSwitch } from '../core/check.js';
import { isFrame, recipeReader, type Frame } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';
import { createFile } from '../io/output-file.js';
import { checkSong } from '../formats/fseq/tags.js';
import { checkUniverseSizes } from '../formats/fseq/universes.js';
import { fseqWriter } from '../formats/fseq/writer.js';
import { MAX_NUMBER } from '../formats/ola-show/ola-show.js';
import { showWriter } from '../formats/ola-show/writer.js';
import type { RecordingWriter } from '../formats/recording/recording.js';
import { timebase } from '../time/timebase.js';
import { FinishedBytes } from './finished-bytes.js';
import { recordingTime } from './recording-time.js';

/** Options of `recordTo`. With a list of sizes, the type is `RecordOptions<number[]>`. */
export interface RecordOptions<Sizes extends number | readonly number[] = number> {
  /** Whether to replace a file that exists. Default false: that is an error. */
  readonly overwrite?: boolean;
  /** The file's number for universe 1. Default 1. */
  readonly universe?: number;
  /** Of an FSEQ file: whole milliseconds a frame, up to 255. Default 25. */
  readonly step?: number;
  /**
   * Of an FSEQ file. Default 512. RGB pixels often have 510. A list gives the size of each universe from the file's
   * first on, and its last number repeats.
   */
  readonly channelsPerUniverse?: Sizes;
  /** Of an FSEQ file: the sound file that a player should play with it. Only the last part of a path is stored. */
  readonly song?: string;
}

/**
 * Records frames or levels to a file, and passes each on: in FSEQ if the path ends in `.fseq`, and else in OLA's show
 * format. Frames are timed by their own time, plain levels by their arrival. Completes when the file is closed.
 *
 * ```text
 * frames    a--b--b--c|
 * recordTo  a--b--b--c|    the file has a, b and c
 * ```
 *
 * @example
 * clock().pipe(tween({ 1: 255 }, 1000), recordTo('fade.show')).subscribe();
 */
export function recordTo<T extends Frame | Levels>(
  path: string,
  options: RecordOptions<number | readonly number[]> = {},
): MonoTypeOperatorFunction<T> {
  check(typeof path === 'string' && path !== '', 'path given to recordTo', path, "a file's name");
  const isFseq = /\.fseq$/i.test(path);
  checkOptions('recordTo', options, ['overwrite', 'universe', 'step', 'channelsPerUniverse', 'song']);
  const { overwrite = false, universe = 1, step = 25, channelsPerUniverse = CHANNELS } = options;
  checkSwitch('overwrite of recordTo', overwrite);
  checkInteger('universe of recordTo', universe, isFseq ? 1 : 0, MAX_NUMBER - MAX_UNIVERSE);
  checkInteger('step of recordTo', step, 1, 255);
  const sizes = checkUniverseSizes('channelsPerUniverse of recordTo', channelsPerUniverse);
  const song = options.song === undefined ? undefined : checkSong('song of recordTo', options.song);

  return (values$) =>
    defer(() => {
      const file = createFile(path, overwrite, isFseq);
      const writer = isFseq
        ? fseqWriter(file, step, { channelsPerUniverse: sizes, first: universe }, song)
        : showWriter(file.append, universe);
      const { record, close } = createRecorder(writer, file.close);
      return values$.pipe(tap<T>({ next: record, complete: close, error: close, finalize: close }));
    });
}

function createRecorder(
  writer: RecordingWriter,
  closeFile: () => void,
): { record: (value: Frame | Levels) => void; close: () => void } {
  const time = timebase();
  const positionOf = recordingTime(() => time.now());
  const finished = new FinishedBytes();
  const read = recipeReader();
  let position = 0;
  let isOpen = true;

  function record(value: Frame | Levels): void {
    const recipe = read(value);
    position = Math.round(positionOf(recipe, isFrame(value)));
    finished.add(recipe);
    const changed = [...finished.takeChanged()].map(([universe, bytes]) => ({
      universe,
      bytes,
      pairs: finished.pairsOf(universe),
    }));
    try {
      writer.write(position, changed, recipe.isEndState);
    } catch (thrown) {
      // Nothing may follow half a line or half a frame.
      isOpen = false;
      closeFile();
      throw thrown;
    }
  }

  function close(): void {
    if (!isOpen) return;
    isOpen = false;
    try {
      writer.end(position);
    } finally {
      closeFile();
    }
  }

  return { record, close };
}
