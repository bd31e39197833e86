import { catchError, defer, map, Observable, retry, share, throwError } from 'rxjs';
import { check, checkOptions, checkSwitch, quote, warn } from '../../../core/check.js';
import { findRecorders, RECORDED_PCM, type Recorder } from '../../../io/recorders.js';
import { timebase } from '../../../time/timebase.js';
import type { AudioChunk } from '../audio-chunk.js';
import { decodePcm } from '../decode-pcm.js';
import { record } from './record.js';

/** Where `audioInput` listens. */
export interface AudioInputOptions {
  /** A name from `rx-dmx devices` on Linux, and from the sound settings elsewhere. Default: the system's own choice. */
  readonly device?: string;
  /** Whether to warn once and wait for a microphone that is absent or busy at the start, instead of failing. Default false. */
  readonly keepTrying?: boolean;
}

/** Milliseconds between tries. */
const RETRY_PERIOD = 500;
/** Tries at the start. After a save of a show file, the recorder of the save before may hold the device for a moment. */
const FIRST_TRIES = 3;

/**
 * The sound of a microphone or a line input, in chunks of 10 to 50 ms, timed like `clock()`. Subscribers share one
 * recorder, which must be installed: `parec`, `arecord` or SoX on Linux, and SoX on macOS and Windows.
 * Fails if the device cannot be opened at first, unless told to `keepTrying`. After that, a lost device gives one
 * warning and is reopened.
 *
 * @example
 * beatClock({ follow: audioInput().pipe(trackBeats()) });
 */
export function audioInput(options: AudioInputOptions = {}): Observable<AudioChunk> {
  checkOptions('audioInput', options, ['device', 'keepTrying']);
  const { device, keepTrying = false } = options;
  const isName = typeof device === 'string' && /^\P{Cc}+$/u.test(device);
  check(device === undefined || isName, 'device of audioInput', device, 'its name, or leave it out for the default');
  checkSwitch('keepTrying of audioInput', keepTrying);
  return defer(() => keepRecording(findRecorders(device), device, keepTrying)).pipe(share());
}

function keepRecording(installed: Recorder[], device: string | undefined, keepTrying: boolean): Observable<AudioChunk> {
  const time = timebase();
  const microphone = device === undefined ? 'default microphone' : `microphone ${quote(device)}`;
  let recorders = installed;
  let state: 'opening' | 'open' | 'lost' = 'opening';

  /** The sound of the first of these recorders that gives any. Fails with the reasons of all that were tried. */
  function firstThatWorks([recorder, ...others]: Recorder[], reasons: string[]): Observable<AudioChunk> {
    return record(recorder, time).pipe(
      decodePcm(RECORDED_PCM),
      map((chunk) => {
        const isJump = state === 'lost';
        // From now on only this one is tried. While a sound server restarts, arecord would take its card from it.
        recorders = [recorder];
        state = 'open';
        return isJump ? { ...chunk, isJump } : chunk;
      }),
      catchError(({ message }: Error) => {
        if (state === 'open') throw new Error(message);
        if (others.length === 0) throw new Error([...reasons, message].join('; '));
        return firstThatWorks(others, [...reasons, message]);
      }),
    );
  }

  function tryLater({ message }: Error, tries: number): Observable<unknown> {
    if (state === 'open') {
      warn(`The ${microphone} was lost (${message}). The show goes on, and waits for it.`);
      state = 'lost';
    } else if (state === 'opening' && tries === FIRST_TRIES) {
      const problem = `Cannot open the ${microphone} (${message}): plug it in, or choose a device from rx-dmx devices.`;
      if (!keepTrying) return throwError(() => new Error(problem));
      warn(`${problem} The show goes on, and waits for it.`);
    }
    return new Observable((due) => time.after(RETRY_PERIOD, () => due.next(undefined)));
  }

  return defer(() => firstThatWorks(recorders, [])).pipe(retry({ delay: tryLater }));
}
