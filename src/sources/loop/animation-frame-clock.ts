import { defer, isObservable, Observable, share, switchMap } from 'rxjs';
import { check } from '../../core/check.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { timebase } from '../../time/timebase.js';
import { clock } from '../clocks/clock.js';

/** Anything that paces a display: a window, or a WebXR session. */
export interface AnimationFrameSource {
  requestAnimationFrame(callback: () => void): number;
  cancelAnimationFrame(handle: number): void;
}

/**
 * A shared clock, in the same milliseconds as `clock()`, that ticks on the `requestAnimationFrame` of a source, or of
 * the latest of a stream of them. The default is the global one, or `clock({ fps: 60 })` where there is none.
 * Browsers give a hidden tab no frames.
 *
 * @example
 * animationFrameClock().pipe(tween({ 1: 255 }, 1000), writeTo(output)).subscribe();
 */
export function animationFrameClock(
  source?: AnimationFrameSource | Observable<AnimationFrameSource | undefined>,
): Observable<number> {
  takesNoOptions('animationFrameClock', arguments, 1);
  const ticks$ = isObservable(source) ? source.pipe(switchMap(framesOf)) : framesOf(source);
  return ticks$.pipe(share());
}

function framesOf(source: AnimationFrameSource | undefined): Observable<number> {
  if (source === undefined) return defer(() => framesOrTimers(globalThis));
  const remedy = 'an object with requestAnimationFrame and cancelAnimationFrame';
  check(isSource(source), 'source of animation frames', source, remedy);

  return new Observable((subscriber) => {
    const time = timebase();
    // The frame's own timestamp is not used: each source may count from a different origin.
    const tick = (): void => {
      subscriber.next(time.now());
      if (!subscriber.closed) handle = source.requestAnimationFrame(tick);
    };
    let handle = source.requestAnimationFrame(tick);
    return () => source.cancelAnimationFrame(handle);
  });
}

function framesOrTimers(host: unknown): Observable<number> {
  return isSource(host) ? framesOf(host) : clock({ fps: 60 });
}

function isSource(value: unknown): value is AnimationFrameSource {
  const source = value as Partial<AnimationFrameSource> | null;
  return typeof source?.requestAnimationFrame === 'function' && typeof source.cancelAnimationFrame === 'function';
}
