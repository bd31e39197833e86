import type { OperatorFunction } from 'rxjs';
import { check, checkInteger, checkOptions, checkFraction } from '../../core/check.js';
import type { AudioChunk } from './audio-chunk.js';
import { listen } from './listen.js';
import { createBackgroundDetector, createMeter } from './meter.js';
import { createOnsetDetector } from './onsets.js';

/** Options of `analyzeAudio`. */
export interface AnalyzeAudioOptions {
  /** How many bands of equal musical width to make of 40 Hz to 16 kHz: 1 to 64. Default 8. */
  readonly bands?: number;
  /** From 0, at which only hard hits are onsets, to 1, at which noise makes some too. Default 0.5. */
  readonly sensitivity?: number;
  /**
   * Sound under this level, in decibels below a full-scale sine, is dark and has no onsets: -120 up to 0. By default
   * sound under -66 is dark, and onsets count at any level.
   */
  readonly gate?: number;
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

/** -66 dB: hiss in a silent room must not be turned up to full. */
const DEFAULT_GATE = 0.0005;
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
  checkOptions('analyzeAudio', options, ['bands', 'sensitivity', 'gate']);
  const count = checkInteger('bands of analyzeAudio', options.bands ?? 8, 1, 64);
  const sensitivity = checkFraction('sensitivity of analyzeAudio', options.sensitivity ?? 0.5);
  const hitGate = options.gate === undefined ? 0 : toAmplitude(options.gate);
  const gate = hitGate || DEFAULT_GATE;

  return listen('analyzeAudio', (spectrum) => {
    const detectOnset = createOnsetDetector(spectrum, sensitivity);
    const detectBackground = createBackgroundDetector();
    const levelMeter = createMeter(gate);
    const bandMeters = Array.from({ length: count }, () => createMeter(gate));

    return (time) => {
      const whole = spectrum.band(0, 1);
      const isOnset = detectOnset(whole < hitGate);
      const isBackground = detectBackground(whole, isOnset);
      const minPeak = whole * MIN_BAND_PEAK;
      const bands = bandMeters.map((meter, index) => meter(spectrum.band(index, count), minPeak, isBackground));
      return { time, level: levelMeter(whole, 0, isBackground), bands, isOnset };
    };
  });
}

function toAmplitude(gate: number): number {
  check(
    typeof gate === 'number' && gate >= -120 && gate < 0,
    'gate of analyzeAudio',
    gate,
    'decibels, from -120 to under 0',
  );
  return 10 ** (gate / 20);
}
