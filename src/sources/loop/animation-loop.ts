import {
  defer,
  distinctUntilKeyChanged,
  EMPTY,
  filter,
  isObservable,
  pipe,
  skipWhile,
  Subject,
  switchMap,
  tap,
  type Observable,
} from 'rxjs';
import { check, checkDuration, checkOptions } from '../../core/check.js';
import { controlled } from '../controlled.js';
import { animationFrameClock } from './animation-frame-clock.js';
import type { FixedDeltaClock } from './fixed-delta-clock.js';
import { fpsLimit } from './fps-limit.js';
import type { AnimationLoop, AnimationLoopOptions, LoopEvent, LoopFrame, LoopState } from './loop-types.js';
import { countAsRunning } from './running-loops.js';

const AT_REST = { deltaTime: 0, elapsedTime: 0, frameCount: 0, measuredFps: 0, isPlaying: false, isCompleted: false };

/**
 * A loop of `{ deltaTime, elapsedTime, frameCount }` that can play, pause, step, complete and reset. It starts paused,
 * and uses its clock only while it plays to a subscriber.
 *
 * @example
 * const loop = animationLoop({ fps: 30 });
 * loop.subscribe(({ deltaTime }) => move(deltaTime));
 * loop.play();
 */
export function animationLoop(options: AnimationLoopOptions = {}): AnimationLoop {
  checkOptions('animationLoop', options, ['fps', 'delay', 'fixedDelta', 'clock']);
  const { fps = Infinity, delay = 0, fixedDelta = false, clock = animationFrameClock() } = options;
  checkDuration('delay of a loop', delay);
  check(isObservable(clock), 'clock of a loop', clock, 'an Observable of milliseconds');
  const clockDelta = (clock as Partial<FixedDeltaClock>).deltaTime;

  const [frames$, events$, changes$] = [new Subject<LoopFrame>(), new Subject<LoopEvent>(), new Subject<void>()];
  let state: LoopState = { ...AT_REST, fps: checkFps(fps), fixedDelta: checkFixedDelta(fixedDelta) };
  let isDisposed = false;

  const counters = ({ deltaTime, elapsedTime, frameCount } = state): LoopFrame => ({
    deltaTime,
    elapsedTime,
    frameCount,
  });
  const frameLength = (): number => (state.fps === Infinity ? (clockDelta ?? 1000 / 60) : 1000 / state.fps);
  const deltaFor = (gap: number): number => {
    if (state.fixedDelta) return frameLength();
    // A limit that does not divide a fixed clock's rate picks uneven ticks, but the delta must stay fixed.
    return clockDelta === undefined ? gap : Math.max(frameLength(), clockDelta);
  };
  const change = (to: Partial<LoopState>, type?: LoopEvent['type']): void => {
    if (isDisposed) return;
    state = { ...state, ...to };
    if (type) events$.next({ type, ...counters() });
    changes$.next();
  };
  const advance = (deltaTime: number, measuredFps: number): void => {
    if (isDisposed || state.isCompleted) return;
    const frame = { deltaTime, elapsedTime: state.elapsedTime + deltaTime, frameCount: state.frameCount + 1 };
    state = { ...state, ...frame, measuredFps };
    frames$.next(frame);
    changes$.next();
  };
  const pause = (): void => {
    if (state.isPlaying) change({ isPlaying: false, measuredFps: 0 }, 'pause');
  };
  const complete = (): void => {
    pause();
    if (!state.isCompleted) change({ isPlaying: false, isCompleted: true }, 'complete');
  };

  // Each spell of playing measures from its own first tick, which is why paused time is not counted.
  const spell$: Observable<number> = defer(() => {
    let opensAt: number | undefined;
    let last: number | undefined;
    const onFrame = (now: number): void => {
      const gap = last === undefined ? (clockDelta ?? 0) : Math.max(0, now - last);
      last = now;
      advance(deltaFor(gap), gap && 1000 / gap);
    };
    return countAsRunning(clock).pipe(
      skipWhile((now) => state.frameCount === 0 && now < (opensAt ??= now + delay)),
      filter(fpsLimit(() => state.fps)),
      tap({ next: onFrame, complete }),
    );
  });
  const run = pipe(
    distinctUntilKeyChanged<LoopState>('isPlaying'),
    switchMap(({ isPlaying }) => (isPlaying ? spell$ : EMPTY)),
  );

  return Object.assign(controlled({ values$: frames$, read: () => state, changes$, run }), {
    play() {
      if (!state.isPlaying && !state.isCompleted) change({ isPlaying: true }, 'play');
    },
    pause,
    complete,
    reset() {
      pause();
      change(AT_REST, 'reset');
    },
    dispose() {
      pause();
      change({ isPlaying: false }, 'dispose');
      isDisposed = true;
      for (const subject of [frames$, events$, changes$]) subject.complete();
    },
    step: (deltaTime = frameLength()) => advance(checkDuration('deltaTime of a step', deltaTime), state.measuredFps),
    setFps: (limit: number) => change({ fps: checkFps(limit) }),
    setFixedDelta: (isFixed: boolean) => change({ fixedDelta: checkFixedDelta(isFixed) }),
    events$: events$.asObservable(),
  });
}

function checkFps(fps: number): number {
  check(typeof fps === 'number' && fps > 0, 'fps of a loop', fps, 'a number above 0, or Infinity for no limit');
  return fps;
}

function checkFixedDelta(isFixed: boolean): boolean {
  check(typeof isFixed === 'boolean', 'fixedDelta of a loop', isFixed, 'true or false, and set fps for its size');
  return isFixed;
}
