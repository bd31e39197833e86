import { isObservable, map, NEVER, type Observable } from 'rxjs';
import { checkDuration, checkOptions, checkPositive } from '../../core/check.js';
import { createTransport, type Transport, type TransportOptions } from './transport.js';

/** Options of `beatClock`. */
export interface BeatClockOptions extends TransportOptions {
  /** Beats a minute, or a stream of them. Default 120, which also holds until a stream's first value. */
  readonly bpm?: number | Observable<number>;
}

/**
 * A transport whose unit is the beat, so `tween(look, 4)` lasts a bar of 4/4. It plays from beat 0 at its first tick.
 * A change of tempo never jumps the position.
 *
 * ```text
 * beatClock({ bpm: 120, fps: 4 })   0----0.5----1----1.5----2
 * ```
 *
 * @example beatClock({ bpm: taps$.pipe(tapTempo()) }).pipe(repeat(Infinity, chase))
 */
export function beatClock(options: BeatClockOptions = {}): Transport {
  checkOptions('beatClock', options, ['bpm', 'fps', 'scheduler']);
  const { bpm = 120, ...clockOptions } = options;
  const tempo = isObservable(bpm)
    ? { perMinute: 120, perMinute$: bpm.pipe(map((value) => checkDuration('bpm of a beat clock', value))) }
    : { perMinute: checkPositive('bpm of a beat clock', bpm), perMinute$: NEVER };
  return createTransport({ ...tempo, isPlaying: true, isInBeats: true }, clockOptions);
}
