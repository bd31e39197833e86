import { defer, filter, finalize, type Observable } from 'rxjs';
import { check, checkInteger, checkListener, checkOptions } from '../../core/check.js';
import { CHANNELS } from '../../core/levels/address.js';
import type { Frame, Recipe } from '../../core/levels/frame.js';
import { OpenDimmers } from '../../core/mixing/open-dimmers.js';
import { pinScore, sectionScore } from '../../core/score/score.js';
import { checkUniverseSizes } from '../../formats/fseq/universes.js';
import { MAX_NUMBER } from '../../formats/ola-show/ola-show.js';
import { createPlayer } from '../../formats/recording/player.js';
import type { RecordingReader } from '../../formats/recording/recording.js';
import { withScore, type Animation } from '../../playback/animation.js';
import { play } from '../../playback/play.js';
import { deferOn } from '../../playback/retries.js';
import { momentAt, timeAt } from '../../time/moment.js';
import { RecordingFile } from './recording-file.js';
import { recordingSection } from './section.js';

/** How far a recording has played. */
export interface RecordingProgress {
  /** Milliseconds from its beginning. */
  readonly position: number;
  /** The part that lies behind, 0 to 1: of an OLA file's bytes, or of an FSEQ file's time. */
  readonly share: number;
}

/** Options of `playRecording`. With a list of sizes, the type is `PlayRecordingOptions<number[]>`. */
export interface PlayRecordingOptions<Sizes extends number | readonly number[] = number> {
  /** The clock's time at which the recording begins. Default: its first tick. Give 0 for a transport. */
  readonly start?: number;
  /** The file's number for universe 1. Default 1. Give 0 for a file that has a universe 0. */
  readonly universe?: number;
  /**
   * Of an FSEQ file, which does not know its universes. Default 512. RGB pixels often have 510. A list gives the size of
   * each universe from the file's first on, and its last number repeats.
   */
  readonly channelsPerUniverse?: Sizes;
  /** Called at each tick. */
  readonly onProgress?: (progress: RecordingProgress) => void;
}

type AnyOptions = PlayRecordingOptions<number | readonly number[]>;

/**
 * Plays a file in OLA's show format or in FSEQ, told by its content, against a clock in milliseconds, and completes at
 * its end. Each tick gives the levels of all universes, wherever the clock moves. A brief flash is an end state, so it
 * reaches the wire. A file with nothing to play is an error.
 *
 * It is an animation too, for `sequence`, `timeline`, scenes and cues. These read the file's length as they are built.
 *
 * ```text
 * clock          0----25----50----75
 * playRecording  a----a-----(fa)--(z|)    a flash from 30 to 35, the end at 70
 * ```
 *
 * @example
 * clock().pipe(playRecording('opening.show'), writeTo(artnet({ host: '127.0.0.1' }))).subscribe();
 */
export function playRecording(path: string, options: PlayRecordingOptions<number | readonly number[]> = {}): Animation {
  const file = recordingFileOf(path, options);
  const { start, onProgress = () => {} } = options;
  return withScore(streamRecording(file, options), () => {
    const tell = (position: number, length: number): void => onProgress({ position, share: position / length });
    const score = sectionScore(recordingSection(file, tell));
    return start === undefined ? score : pinScore(score, start);
  });
}

/** Checks the arguments of `playRecording`. It does not look at the file yet. */
export function recordingFileOf(path: string, options: AnyOptions): RecordingFile {
  check(typeof path === 'string' && path !== '', 'path given to playRecording', path, "a file's name");
  checkOptions('playRecording', options, ['start', 'universe', 'channelsPerUniverse', 'onProgress']);
  const { start, universe = 1, channelsPerUniverse = CHANNELS, onProgress } = options;
  check(start === undefined || Number.isFinite(start), 'start of playRecording', start, 'a finite number');
  checkInteger('universe of playRecording', universe, 0, MAX_NUMBER);
  const sizes = checkUniverseSizes('channelsPerUniverse of playRecording', channelsPerUniverse);
  checkListener('onProgress of playRecording', onProgress);
  return new RecordingFile(path, { channelsPerUniverse: sizes, first: universe });
}

/**
 * What `playRecording` does when it is piped straight onto a clock, and is no step of a score. The file is read as it
 * plays. So it starts at once, and after the file is replaced the next lap has the new length.
 */
export function streamRecording(
  file: RecordingFile,
  options: AnyOptions = {},
): (clock$: Observable<number>) => Observable<Frame> {
  return (clock$) => {
    const ticks$ = clock$.pipe(filter((time) => Number.isFinite(time)));
    return deferOn(clock$, () => {
      const { reader, close } = file.open();
      return defer(() => playReader(reader, ticks$, options)).pipe(finalize(close));
    });
  };
}

function playReader(
  reader: RecordingReader,
  ticks$: Observable<number>,
  { start, onProgress }: AnyOptions,
): Observable<Frame> {
  return play(ticks$, (opening, { emit }) => {
    const origin = start === undefined ? timeAt(opening.start) : start + (opening.lapShift ?? 0);
    const dimmers = new OpenDimmers(opening.chart, [...opening.levels, ...(opening.around?.().strokes ?? [])]);
    const recipesAt = createPlayer(reader, origin, dimmers);
    let last: Recipe | undefined;
    return {
      get span() {
        return { start: momentAt(origin), end: momentAt(last?.time ?? origin + (reader.end ?? 0)) };
      },
      advance(now) {
        const recipes = recipesAt(now);
        onProgress?.({ position: reader.end ?? Math.max(0, now.time - origin), share: reader.share });
        recipes.forEach(emit);
        last = recipes.at(-1) ?? last;
      },
      isBusy: () => reader.end === undefined,
      levels: () => last?.strokes() ?? [],
    };
  });
}
