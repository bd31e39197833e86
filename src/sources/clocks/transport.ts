import { defer, ignoreElements, map, merge, NEVER, share, startWith, Subject, tap, type Observable } from 'rxjs';
import { check, checkOptions, checkPositive } from '../../core/check.js';
import type { Tick } from '../../time/tick.js';
import { timebase } from '../../time/timebase.js';
import { announce } from './announce.js';
import { clock, type ClockOptions } from './clock.js';
import { NO_NUDGE, nudgeOnto, type TempoNews } from './nudge.js';

/** Where a transport is, and how it moves. */
export interface TransportState {
  readonly isPlaying: boolean;
  /** In the clock's unit. */
  readonly position: number;
  /** 1 is normal speed. */
  readonly rate: number;
}

/** A shared clock with controls. While paused it goes on ticking the same position. */
export interface Transport extends Observable<number> {
  readonly play: () => void;
  readonly pause: () => void;
  /** Jumps to a position, playing or not. */
  readonly seek: (position: number) => void;
  /** Changes the speed from this instant on, with no jump. */
  readonly setRate: (rate: number) => void;
  /** The state at this instant. */
  readonly state: TransportState;
  /** The present state, then the state after each command. */
  readonly state$: Observable<TransportState>;
}

/** Options of `transport`. */
export type TransportOptions = Pick<ClockOptions, 'fps' | 'scheduler'>;

/**
 * A clock in milliseconds that can play, pause, seek and change its rate. It starts paused, at 0.
 *
 * @example
 * const song = transport();
 * song.pipe(show, startAt(0), writeTo(output)).subscribe();
 * song.play();
 */
export function transport(options: TransportOptions = {}): Transport {
  checkOptions('transport', options, ['fps', 'scheduler']);
  return createTransport({ perMinute: 60_000, isPlaying: false }, options);
}

/** Is told where a transport would be by its own reckoning, and answers with the position that it should have. */
export type Steering = (state: TransportState, now: number) => number;

interface Drive {
  /** The clock's units in a minute at rate 1, and the changes to that. */
  readonly perMinute: number;
  readonly tempo$?: Observable<TempoNews>;
  /** What corrects its position while it has subscribers, such as the player of a song. */
  readonly steering$?: Observable<Steering>;
  /** Whether it runs from its first tick. */
  readonly isPlaying: boolean;
  readonly isInBeats?: boolean;
}

export function createTransport(drive: Drive, options: TransportOptions): Transport {
  const commands$ = new Subject<TransportState>();
  let { perMinute } = drive;
  // The position is always worked out from the last change, so ticks add no error.
  let anchor: TransportState = { isPlaying: drive.isPlaying, position: 0, rate: 1 };
  let anchoredAt: number | undefined;
  let nudge = NO_NUDGE;
  let steering: Steering | undefined;

  const elapsedAt = (now: number): number => (anchor.isPlaying ? Math.max(0, now - (anchoredAt ?? now)) : 0);
  const stateAt = (now: number): TransportState => {
    const elapsed = elapsedAt(now);
    const nudged = Math.min(elapsed, nudge.duration) * nudge.perMinute;
    const state = { ...anchor, position: anchor.position + (anchor.rate * (elapsed * perMinute + nudged)) / 60_000 };
    if (!steering) return state;
    anchor = { ...state, position: steering(state, now) };
    anchoredAt = now;
    return anchor;
  };
  const now = (): number => timebase(options.scheduler).now();
  const reanchor = (change: Partial<TransportState>): void => {
    const time = now();
    anchor = { ...stateAt(time), ...change };
    nudge = NO_NUDGE;
    if (anchoredAt !== undefined || change.isPlaying) anchoredAt = time;
    // A song must hear of a pause or a seek at once, and not at the next tick.
    steering?.(anchor, time);
  };
  const command = (change: Partial<TransportState>): void => {
    reanchor(change);
    commands$.next(anchor);
  };
  const changeTempo = (pace: TempoNews): void => {
    reanchor({});
    perMinute = pace.perMinute ?? perMinute;
    if (pace.sinceBeat !== undefined)
      nudge = nudgeOnto(anchor.position / anchor.rate, perMinute, pace.sinceBeat, pace.beatNumber);
  };
  const tickAt = (millis: number): Tick => {
    anchoredAt ??= millis;
    const speed = perMinute + (elapsedAt(millis) < nudge.duration ? nudge.perMinute : 0);
    const second = ((speed || drive.perMinute) * anchor.rate) / 60;
    const before = anchor.position;
    const time = stateAt(millis).position;
    const isWaitingForSong = steering !== undefined && time === before;
    const isMoving = anchor.isPlaying && speed > 0 && !isWaitingForSong;
    return { time, millis, second, isInBeats: drive.isInBeats, isMoving };
  };

  const tempoChanges$ = (drive.tempo$ ?? NEVER).pipe(tap(changeTempo), ignoreElements());
  const steeringChanges$ = (drive.steering$ ?? NEVER).pipe(
    tap({ next: (given) => (steering = given), finalize: () => (steering = undefined) }),
    ignoreElements(),
  );
  const ticks$ = merge(tempoChanges$, steeringChanges$, clock(options).pipe(map(tickAt)));
  const controls = {
    play: () => command({ isPlaying: true }),
    pause: () => command({ isPlaying: false }),
    seek(position: number) {
      check(Number.isFinite(position), 'position to seek to', position, "a finite number in the clock's unit");
      command({ position });
    },
    setRate: (rate: number) => command({ rate: checkPositive('rate of a transport', rate) }),
    state$: defer(() => commands$.pipe(startWith(stateAt(now())))),
  };
  const position$ = Object.assign(announce(ticks$).pipe(share()), controls);
  return Object.defineProperty(position$, 'state', { get: () => stateAt(now()) }) as Transport;
}
