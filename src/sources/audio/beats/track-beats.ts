import type { OperatorFunction } from 'rxjs';
import { warnOfUnread } from '../../../core/unread-options.js';
import type { AudioChunk } from '../audio-chunk.js';
import { listen } from '../listen.js';
import type { Spectrum } from '../spectrum.js';
import { createBeatFinder } from './beat-finder.js';
import { checkBpmRange, type BpmRange } from './bpm-range.js';

/** The tempos that `trackBeats` counts in. Music outside them is counted at double or half speed. */
export interface TrackBeatsOptions {
  /** The slowest, in beats a minute, from 40. Default 60. */
  readonly minBpm?: number;
  /** The fastest, in beats a minute, up to 300. Default 214. */
  readonly maxBpm?: number;
}

/** A beat of the music that is playing. */
export interface TrackedBeat {
  /** The clock time of the beat, in milliseconds. */
  readonly time: number;
  /** The tempo, in beats a minute: from about `minBpm` to about `maxBpm`. */
  readonly bpm: number;
  /** How clear the pulse is, from 0 to 1. It is 0 while free-wheeling. */
  readonly confidence: number;
}

/** Milliseconds for which beats go on with no pulse to be heard. */
const FREEWHEEL = 30_000;
/** The share of a beat after which the next is planned: by then the sound of the last has been weighed. */
const PLAN_AFTER = 0.4;
/** When the phase leaps, a beat still keeps this share of a period from the last. */
const MIN_GAP = 0.55;
/** The tempo is a mean over at most this many beats, as long as each is within `STEADY` of it. */
const TEMPO_BEATS = 8;
const STEADY = 0.08;

/**
 * Finds the beat of live sound, and emits each beat as it falls due. It hears only the past, so it takes a few
 * seconds to begin. Through a break it free-wheels, for up to 30 s.
 *
 * ```text
 * hits           x--x--x--x--x--------x--x
 * trackBeats()   ---------b--b--b--b--b--b
 * ```
 *
 * @example beatClock({ follow: audioInput().pipe(trackBeats({ minBpm: 140, maxBpm: 190 })) })
 */
export function trackBeats(options?: TrackBeatsOptions): OperatorFunction<AudioChunk, TrackedBeat>;
/** As a callback, such as that of `map`, whose arguments are no options. */
export function trackBeats(): OperatorFunction<AudioChunk, TrackedBeat>;
export function trackBeats(options?: TrackBeatsOptions): OperatorFunction<AudioChunk, TrackedBeat> {
  warnOfUnread('trackBeats', options, ['minBpm', 'maxBpm']);
  const range = checkBpmRange(options ?? {}, { minBpm: 'minBpm of trackBeats', maxBpm: 'maxBpm of trackBeats' });
  return listen('trackBeats', (spectrum, stepMs) => createTracker(spectrum, stepMs, range));
}

/** Plans one beat ahead. Inside, time is counted in steps, so that uneven chunk times do not shake the tempo. */
function createTracker(spectrum: Spectrum, stepMs: number, range: BpmRange): (time: number) => TrackedBeat | undefined {
  const finder = createBeatFinder(spectrum, range);
  let [step, planAt, period, confidence, steadyBeats] = [0, 0, 0, 0, 0];
  /** The last beat that was heard, the last that was emitted, and the one that is planned. */
  let [heard, last, next] = [-Infinity, -Infinity, Infinity];

  function plan(): void {
    const found = finder.find();
    confidence = found?.confidence ?? 0;
    if (found?.isFresh) {
      // The span since the last beat that was heard may be several beats long, after a rest.
      const span = step - found.age - heard;
      const gap = span / Math.round(span / period);
      heard = step - found.age;
      const isSteady = Math.abs(gap / period - 1) < STEADY && Math.abs(found.period / period - 1) < STEADY;
      steadyBeats = isSteady ? Math.min(steadyBeats + 1, TEMPO_BEATS) : 1;
      period = isSteady ? period + (gap - period) / steadyBeats : found.period;
      next = heard + found.period;
      while (next < Math.max(step, last + MIN_GAP * period)) next += found.period;
    } else if ((step - heard) * stepMs < FREEWHEEL) next = last + period;
    planAt = next === Infinity ? step + 10 : next + PLAN_AFTER * period;
  }

  return (time) => {
    finder.hear();
    if (++step >= planAt) plan();
    // The sound has arrived up to one step after `time`.
    if (step + 1 < next) return undefined;
    last = next;
    next = Infinity;
    return { time: time + (last - step) * stepMs, bpm: 60_000 / (period * stepMs), confidence };
  };
}
