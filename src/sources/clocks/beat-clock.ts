import { isObservable, map, merge, NEVER, type Observable } from 'rxjs';
import { check, checkDuration, checkOptions, checkPositive } from '../../core/check.js';
import { readBeats } from './read-beats.js';
import { createTransport, type Transport, type TransportOptions } from './transport.js';

/** Options of `beatClock`. */
export interface BeatClockOptions extends TransportOptions {
  /** Beats a minute, or a stream of them. Default 120, which also holds until a stream's first value. */
  readonly bpm?: number | Observable<number>;
  /**
   * A stream whose events are beats, such as taps or `trackBeats()`, from which to take the tempo and the phase. An
   * event's own `time` and `bpm` are used if it has them, and the beats of `os2lInput()` set the bars too. When the
   * events cease, the clock runs on at their tempo.
   */
  readonly follow?: Observable<unknown>;
}

/**
 * A transport whose unit is the beat, so `tween(look, 4)` lasts a bar of 4/4. It plays from beat 0 at its first tick.
 * A change of tempo never jumps the position. To meet the beats that it follows, it runs a little faster or slower.
 *
 * ```text
 * beatClock({ bpm: 120, fps: 4 })   0----0.5----1----1.5----2
 * ```
 *
 * @example beatClock({ follow: taps$ }).pipe(repeat(Infinity, chase))
 */
export function beatClock(options: BeatClockOptions = {}): Transport {
  checkOptions('beatClock', options, ['bpm', 'follow', 'fps', 'scheduler']);
  const { bpm = 120, follow = NEVER, ...clockOptions } = options;
  check(isObservable(follow), 'follow option of a beat clock', follow, 'an Observable with one event for each beat');
  const perMinute = isObservable(bpm) ? 120 : checkPositive('bpm of a beat clock', bpm);
  const tempo$ = merge(
    isObservable(bpm) ? bpm.pipe(map((value) => ({ perMinute: checkDuration('bpm of a beat clock', value) }))) : NEVER,
    follow.pipe(readBeats(options.scheduler)),
  );
  return createTransport({ perMinute, tempo$, isPlaying: true, isInBeats: true }, clockOptions);
}
