import { defer, filter, map, type OperatorFunction } from 'rxjs';
import { check, checkInteger, checkOptions } from '../../core/check.js';
import { bytesOf } from '../../core/text.js';
import {
  MAX_AUDIO_CHANNELS,
  MAX_SAMPLE_RATE,
  MIN_SAMPLE_RATE,
  PCM_FORMATS,
  readPcm,
  type PcmFormat,
} from '../../protocols/pcm.js';
import { timebase } from '../../time/timebase.js';
import type { AudioChunk } from './audio-chunk.js';

/** What the bytes given to `decodePcm` hold. */
export interface DecodePcmOptions {
  /** Samples a second. Default 44,100. */
  readonly sampleRate?: number;
  /** Interleaved channels, which are mixed to one. Default 2. */
  readonly channels?: number;
  /** The one channel to keep instead, counted from 1: timecode often has music beside it. */
  readonly channel?: number;
  /** Default `'s16le'`. */
  readonly format?: PcmFormat;
}

/** Sound that comes more milliseconds late than this follows a dropout. */
const MAX_LATENESS = 200;
/** Room for a sound card that runs slower than the system's clock. */
const MAX_STRETCH = 1.001;

/**
 * Turns live raw PCM, split anywhere, into sound timed like `clock()`. Time follows the count of samples, so uneven
 * delivery does not shake it, but is never ahead of the present nor over 200 ms behind: feed it at playing speed.
 *
 * ```text
 * bytes         -b--b-b---b-|
 * decodePcm()   -c--c-c---c-|
 * ```
 *
 * @example from(process.stdin).pipe(decodePcm({ sampleRate: 48000, channels: 1 }), analyzeAudio())
 */
export function decodePcm(options: DecodePcmOptions = {}): OperatorFunction<Uint8Array, AudioChunk> {
  checkOptions('decodePcm', options, ['sampleRate', 'channels', 'channel', 'format']);
  const { sampleRate = 44_100, channels = 2, channel, format = 's16le' } = options;
  checkInteger('sampleRate of decodePcm', sampleRate, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE);
  checkInteger('channels of decodePcm', channels, 1, MAX_AUDIO_CHANNELS);
  if (channel !== undefined) checkInteger('channel of decodePcm', channel, 1, channels);
  check(Object.hasOwn(PCM_FORMATS, format), 'format of decodePcm', format, Object.keys(PCM_FORMATS).join(', '));
  const stride = PCM_FORMATS[format].size * channels;

  return (bytes$) =>
    defer(() => {
      const time = timebase();
      let leftOver = new Uint8Array(0);
      let end = -Infinity;

      function decode(bytes: Uint8Array): AudioChunk {
        check(ArrayBuffer.isView(bytes), 'input of decodePcm', bytes, 'bytes, from a stream with no text encoding');
        const joined = new Uint8Array(leftOver.length + bytes.byteLength);
        joined.set(leftOver);
        joined.set(bytesOf(bytes), leftOver.length);
        const samples = readPcm(joined, format, channels, channel);
        leftOver = joined.slice(samples.length * stride);

        const duration = (samples.length * 1000) / sampleRate;
        const now = time.now();
        const counted = end + duration * MAX_STRETCH;
        end = now - counted > MAX_LATENESS ? now : Math.min(now, counted);
        return { time: end - duration, sampleRate, samples };
      }

      return bytes$.pipe(
        map(decode),
        filter(({ samples }) => samples.length > 0),
      );
    });
}
