import { defer, tap, type MonoTypeOperatorFunction } from 'rxjs';
import { MAX_UNIVERSE } from '../core/levels/address.js';
import { check, checkInteger, checkOptions, checkSwitch } from '../core/check.js';
import { isFrame, recipeReader, type Frame } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';
import { createFile, type OutputFile } from '../io/output-file.js';
import { formatFrame, HEADER, MAX_NUMBER } from '../formats/ola-show/ola-show.js';
import { timebase } from '../time/timebase.js';
import { recordingTime } from './recording-time.js';
import { Stage } from './stage.js';
import { Wire } from './wire.js';

/** Options of `recordTo`. */
export interface RecordOptions {
  /** Whether to replace a file that exists. Default false: that is an error. */
  readonly overwrite?: boolean;
  /** The file's number for universe 1. Default 1. */
  readonly universe?: number;
}

/**
 * Records frames or levels to a file in OLA's show format, and passes each on once it is written. Frames are timed
 * by their own time, plain levels by their arrival. Completes when the file is closed.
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
  options: RecordOptions = {},
): MonoTypeOperatorFunction<T> {
  check(typeof path === 'string' && path !== '', 'path given to recordTo', path, "a file's name");
  checkOptions('recordTo', options, ['overwrite', 'universe']);
  const { overwrite = false, universe = 1 } = options;
  checkSwitch('overwrite of recordTo', overwrite);
  checkInteger('universe of recordTo', universe, 0, MAX_NUMBER - MAX_UNIVERSE);

  return (values$) =>
    defer(() => {
      const { record, close } = createRecorder(createFile(path, overwrite), universe);
      return values$.pipe(tap<T>({ next: record, complete: close, error: close, finalize: close }));
    });
}

function createRecorder(
  file: OutputFile,
  first: number,
): { record: (value: Frame | Levels) => void; close: () => void } {
  const time = timebase();
  const positionOf = recordingTime(() => time.now());
  const stage = new Stage((thrown) => {
    throw thrown;
  });
  const read = recipeReader();
  const wire = new Wire({}, Infinity);
  let [position, isOpen] = [0, true];
  let writtenAt: number | undefined;

  function record(value: Frame | Levels): void {
    const recipe = read(value);
    position = Math.round(positionOf(recipe, isFrame(value)));
    stage.add(recipe);
    for (const number of stage.takeTouched()) wire.update(number, stage.bytesOf(number), stage.pairsOf(number));
    let text = '';
    for (const [number, levels] of wire.takeDue(0, 1)) {
      text += `${writtenAt === undefined ? HEADER : position - writtenAt}\n${formatFrame(number - 1 + first, levels)}`;
      writtenAt = position;
    }
    try {
      if (text !== '') file.append(text);
    } catch (thrown) {
      // Nothing may follow half a line.
      isOpen = false;
      file.close();
      throw thrown;
    }
  }

  function close(): void {
    if (!isOpen) return;
    isOpen = false;
    try {
      if (writtenAt === undefined) file.append(`${HEADER}\n`);
      // A last wait keeps the length of a show that ends on a hold.
      else if (position > writtenAt) file.append(`${position - writtenAt}\n`);
    } finally {
      file.close();
    }
  }

  return { record, close };
}
