import { defer, filter, map, takeWhile, type OperatorFunction } from 'rxjs';
import { check, checkOptions } from '../../core/check.js';
import type { WavFile } from '../../formats/wav.js';
import type { AudioChunk } from './audio-chunk.js';

/** Options of `playAudio`. */
export interface PlayAudioOptions {
  /** The clock time of the file's first sample: 0 to follow a transport's position. Default: the first tick. */
  readonly start?: number;
}

/** A longer step of the clock, in milliseconds, is a seek or a stall. */
const MAX_STEP = 250;

/**
 * Plays a file against a clock in milliseconds: each tick gives the sound since the last. Nothing goes to a speaker.
 * After a step back, or one of over 250 ms, it carries on from the new place. Completes at the end of the file.
 *
 * ```text
 * clock            0---25---50---900---925
 * playAudio(wav)   ----a----b----------c     a: 0-25, b: 25-50, c: 900-925
 * ```
 *
 * @example clock().pipe(playAudio(readWavFile(bytes)), analyzeAudio())
 */
export function playAudio(wav: WavFile, options: PlayAudioOptions = {}): OperatorFunction<number, AudioChunk> {
  check(ArrayBuffer.isView(wav?.samples) && wav.sampleRate > 0, 'file of playAudio', wav, 'the result of readWavFile');
  checkOptions('playAudio', options, ['start']);
  check(Number.isFinite(options.start ?? 0), 'start of playAudio', options.start, 'a finite clock time');
  const { sampleRate, samples } = wav;

  return (clock$) =>
    defer(() => {
      let start = options.start;
      let last = -Infinity;
      let position = 0;
      let hasJumped = false;

      function advance(tick: number): AudioChunk {
        start ??= tick;
        const next = Math.max(0, Math.min(samples.length, Math.floor(((tick - start) * sampleRate) / 1000)));
        if (tick < last || tick - last > MAX_STEP) {
          position = next;
          hasJumped = true;
        }
        const time = start + (position * 1000) / sampleRate;
        const chunk = { time, sampleRate, samples: samples.subarray(position, next), isJump: hasJumped };
        if (next > position) hasJumped = false;
        last = tick;
        position = next;
        return chunk;
      }

      return clock$.pipe(
        filter((tick) => Number.isFinite(tick)),
        map(advance),
        takeWhile(() => position < samples.length, true),
        filter((chunk) => chunk.samples.length > 0),
      );
    });
}
