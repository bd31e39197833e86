import { concatMap, defer, type OperatorFunction } from 'rxjs';
import { check, checkInteger, checkOptions } from '../../core/check.js';
import { clampSample, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '../../protocols/pcm.js';
import type { AudioChunk } from './audio-chunk.js';
import { createMeter } from './meter.js';
import { createOnsetDetector } from './onsets.js';
import { createSpectrum } from './spectrum.js';

/** Options of `analyzeAudio`. */
export interface AnalyzeAudioOptions {
  /** How many bands of equal musical width to make of 40 Hz to 16 kHz: 1 to 64. Default 8. */
  readonly bands?: number;
}

/** A moment of sound. Each value runs from 0 to 1 against its own recent peak, so quiet and loud music look alike. */
export interface AudioAnalysis {
  /** The clock time of the sound, in milliseconds. */
  readonly time: number;
  /** The loudness of the whole. */
  readonly level: number;
  /** The loudness of each band, bass first. */
  readonly bands: readonly number[];
  /** Whether a hit, such as a drum, begins here. */
  readonly isOnset: boolean;
}

const STEP_MS = 10;
/** A band is not turned up beyond this share of the whole, so an empty one stays dark. */
const MIN_BAND_PEAK = 0.1;

/**
 * Gives the level, the bands and any onset for each 10 ms of sound, however that is split into chunks.
 *
 * ```text
 * chunks           --c-----c------|
 * analyzeAudio()   --(aa)--(aaa)--|
 * ```
 *
 * @example clock().pipe(playAudio(wav), analyzeAudio(), filter(({ isOnset }) => isOnset))
 */
export function analyzeAudio(options: AnalyzeAudioOptions = {}): OperatorFunction<AudioChunk, AudioAnalysis> {
  checkOptions('analyzeAudio', options, ['bands']);
  const bands = checkInteger('bands of analyzeAudio', options.bands ?? 8, 1, 64);

  return (chunk$) =>
    defer(() => {
      let analyze: Analyzer | undefined;
      let sampleRate = 0;
      return chunk$.pipe(
        concatMap((chunk) => {
          check(ArrayBuffer.isView(chunk?.samples), 'input of analyzeAudio', chunk, 'decodePcm or playAudio before it');
          if (!analyze || chunk.isJump || chunk.sampleRate !== sampleRate) {
            sampleRate = checkInteger('sample rate', chunk.sampleRate, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE);
            analyze = createAnalyzer(sampleRate, bands);
          }
          return analyze(chunk);
        }),
      );
    });
}

type Analyzer = (chunk: AudioChunk) => AudioAnalysis[];

function createAnalyzer(sampleRate: number, count: number): Analyzer {
  const spectrum = createSpectrum(sampleRate);
  const detectOnset = createOnsetDetector(spectrum);
  const levelMeter = createMeter();
  const bandMeters = Array.from({ length: count }, createMeter);
  const recent = new Float32Array(spectrum.size);
  const step = Math.round((sampleRate * STEP_MS) / 1000);
  let filled = 0;

  function measure(time: number): AudioAnalysis {
    spectrum.update(recent);
    const whole = spectrum.band(0, 1);
    const bands = bandMeters.map((meter, index) => meter(spectrum.band(index, count), whole * MIN_BAND_PEAK));
    return { time, level: levelMeter(whole, 0), bands, isOnset: detectOnset() };
  }

  return ({ time, samples }) => {
    const results: AudioAnalysis[] = [];
    for (let index = 0; index < samples.length; index++) {
      recent[filled++] = clampSample(samples[index]);
      if (filled < recent.length) continue;
      // A hit shows once it is about a step into the window.
      results.push(measure(time + ((index + 1 - step) * 1000) / sampleRate));
      recent.copyWithin(0, step);
      filled -= step;
    }
    return results;
  };
}
