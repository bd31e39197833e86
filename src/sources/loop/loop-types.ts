import type { Observable } from 'rxjs';

/** One frame of an animation loop. */
export interface LoopFrame {
  /** Milliseconds since the frame before. Paused time is not counted. */
  readonly deltaTime: number;
  /** The sum of every `deltaTime` so far. */
  readonly elapsedTime: number;
  /** 1 in the first frame. */
  readonly frameCount: number;
}

/** The latest frame of a loop, and how the loop moves. */
export interface LoopState extends LoopFrame {
  readonly isPlaying: boolean;
  readonly isCompleted: boolean;
  /** The most frames a second; `Infinity` for no limit. */
  readonly fps: number;
  /** Whether `deltaTime` is set to ignore how long frames take. */
  readonly fixedDelta: boolean;
  /** Frames a second, from the clock's time between the last two. 0 while paused. */
  readonly measuredFps: number;
}

/** A turn in the life of a loop, with its counters just after it. */
export interface LoopEvent extends LoopFrame {
  readonly type: 'play' | 'pause' | 'complete' | 'reset' | 'dispose';
}

/** A shared stream of frames with controls. It ends only when disposed of, so subscribers outlive a `reset`. */
export interface AnimationLoop extends Observable<LoopFrame> {
  /** Starts or resumes, unless completed. */
  readonly play: () => void;
  readonly pause: () => void;
  /** Pauses, and refuses to play or step until `reset`. */
  readonly complete: () => void;
  /** Pauses, zeroes the counters and undoes `complete`. */
  readonly reset: () => void;
  /** Pauses for good, and ends all the loop's streams. */
  readonly dispose: () => void;
  /** Emits one frame now, playing or not, that many milliseconds on. Default: the length of one frame. */
  readonly step: (deltaTime?: number) => void;
  /** Changes the limit; `Infinity` lifts it. */
  readonly setFps: (fps: number) => void;
  /** Switches the option `fixedDelta`, from the next frame on. */
  readonly setFixedDelta: (fixedDelta: boolean) => void;
  /** The state at this instant. */
  readonly state: LoopState;
  /** The present state, then the state after each command and frame. */
  readonly state$: Observable<LoopState>;
  readonly events$: Observable<LoopEvent>;
}

/** Options of `animationLoop`. */
export interface AnimationLoopOptions {
  /** The most frames a second. Default `Infinity`: one for each tick of the clock. */
  readonly fps?: number;
  /** Milliseconds from playing to the first frame. Default 0. */
  readonly delay?: number;
  /** Gives each frame a `deltaTime` of `1000 / fps` (with no limit, `1000 / 60`) however long it took. Default false. */
  readonly fixedDelta?: boolean;
  /** A clock in milliseconds. Default `animationFrameClock()`. */
  readonly clock?: Observable<number>;
}
