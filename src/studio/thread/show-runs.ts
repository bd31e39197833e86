import { BehaviorSubject, filter, ReplaySubject, Subject, switchMap, type Subscription } from 'rxjs';
import { toError } from '../../core/check.js';
import { isFrame, type Frame } from '../../core/levels/frame.js';
import { TAKES } from '../../playback/players/cues.js';
import { isMove, type CueStep } from '../desk/cue-log.js';
import type { CueShow } from './cue-show.js';
import type { Move, ShowEnd } from './requests.js';

/** One playing of a cue's show. Times are in real milliseconds. */
interface Run {
  readonly step: CueStep<number>;
  readonly moves$: Subject<Move>;
  readonly frames$: ReplaySubject<Frame>;
  /** When its position was 0. A pause moves that on. */
  start: number;
  lag: number;
  position: number;
  playing?: Subscription;
  end?: ShowEnd;
}

/** Plays the shows of a list's cues, each from its go. One goes on until the list has stopped showing it. */
export class ShowRuns {
  readonly #shows: ReadonlyMap<number, CueShow>;
  readonly #live$ = new BehaviorSubject<Run | undefined>(undefined);
  #runs: Run[] = [];
  #pausedAt?: number;

  constructor(shows: ReadonlyMap<number, CueShow>) {
    this.#shows = shows;
  }

  get end(): ShowEnd | undefined {
    return this.#live$.value?.end;
  }

  /** What the cue at a place plays, if it has a show. */
  sceneOf(index: number): object | undefined {
    const channels = this.#shows.get(index)?.channels;
    const levels = this.#live$.pipe(
      filter((run): run is Run => run?.step.cue === index),
      switchMap(({ frames$ }) => frames$),
    );
    return channels && { levels, [TAKES]: channels.with(channels.dimmers()) };
  }

  reset(): void {
    for (const { playing } of this.#runs) playing?.unsubscribe();
    this.#runs = [];
    this.#pausedAt = undefined;
    this.#live$.next(undefined);
  }

  take(step: CueStep<number>, delay: number): void {
    for (const run of this.#runs) run.start += step.at - (this.#pausedAt ?? step.at);
    this.#pausedAt = step.kind === 'pause' ? step.at : undefined;
    if (!isMove(step)) return;
    if (step.cue === undefined || !this.#shows.has(step.cue)) return this.#live$.next(undefined);
    const streams = { moves$: new Subject<Move>(), frames$: new ReplaySubject<Frame>(1) };
    this.#runs.push({ step, ...streams, start: step.at + delay, lag: 0, position: -Infinity });
    this.#live$.next(this.#runs.at(-1));
  }

  /** How far the live cue's song is behind its go. */
  setLag(lag: number): void {
    if (this.#live$.value) this.#live$.value.lag = lag;
  }

  advance(now: number): void {
    const isShown = (run: Run): boolean => run.frames$.observed || run === this.#live$.value;
    for (const run of this.#runs) if (!isShown(run)) run.playing?.unsubscribe();
    this.#runs = this.#runs.filter(isShown);
    for (const run of this.#runs) {
      const position = (this.#pausedAt ?? now) - run.start - run.lag;
      if (position < 0 || position <= run.position) continue;
      // Started here, and not by the cue list, a show finds an empty stage and no rig but its own.
      run.playing ??= play(this.#shows.get(run.step.cue!)!, run);
      run.position = position;
      run.moves$.next({ position, millis: now });
    }
  }
}

/** At its end or at a fault, its last look stays. */
function play({ play: show, alone, positionOf }: CueShow, run: Run): Subscription {
  const cover = alone();
  let lastEnd: number | undefined;
  const finish = (position: number, problem?: string): void => {
    run.end = { at: run.step.at, position: Math.max(0, position), problem };
  };
  return run.moves$.pipe(show).subscribe({
    next(value) {
      lastEnd = isFrame(value) && value.isEndState ? positionOf(value.time) : undefined;
      run.frames$.next(cover(value));
    },
    error: (error: unknown) => finish(run.position, toError(error).message),
    complete: () => finish(lastEnd ?? run.position),
  });
}
