import { Subject, type OperatorFunction } from 'rxjs';
import { check, checkOptions, checkPositive } from '../core/check.js';
import type { Frame } from '../core/levels/frame.js';
import { apart } from '../playback/handover.js';

/** Options of `render`. */
export interface RenderOptions {
  /** Frames a second. Default 40. */
  readonly fps?: number;
  /** Milliseconds after which to stop. Needed unless the show is an animation that ends. */
  readonly duration?: number;
}

/**
 * The frames of a show at a fixed rate from time 0, with its end states among them. Nothing waits: each frame is made
 * when it is asked for. The show is an animation, or any function from a clock to frames.
 *
 * @example const frames = [...render(tween({ 1: 255 }, 1000), { fps: 25 })];
 */
export function render(show: OperatorFunction<number, Frame>, options: RenderOptions = {}): Iterable<Frame> {
  checkOptions('render', options, ['fps', 'duration']);
  check(typeof show === 'function', 'first argument of render()', show, 'an animation, or (clock$) => frames');
  const fps = checkPositive('fps of render()', options.fps ?? 40);
  const duration = options.duration ?? (show as { duration?: number }).duration!;
  const remedy = 'the option { duration }, in milliseconds, for a show with no end of its own';
  check(Number.isFinite(duration) && duration >= 0, 'duration of render()', duration, remedy);

  return {
    *[Symbol.iterator]() {
      const clock$ = new Subject<number>();
      const due: Frame[] = [];
      let failure: { error: unknown } | undefined;
      const subscription = apart(() =>
        show(clock$).subscribe({
          next: (frame) => due.push(frame),
          error: (error: unknown) => (failure = { error }),
        }),
      );
      try {
        for (let index = 0, time = -1; time < duration; index++) {
          clock$.next((time = Math.min((index * 1000) / fps, duration)));
          if (time === duration) clock$.complete();
          yield* due.splice(0);
          if (failure) throw failure.error;
          if (subscription.closed) return;
        }
      } finally {
        subscription.unsubscribe();
      }
    },
  };
}
