import { clampFraction } from '../../core/check.js';
import { isDue } from '../../core/times.js';
import { isPlaying, type Running } from './scene-mixer.js';

/** A scene, and the fade that brings it in over those before it. */
export interface SceneFade {
  readonly running: Running;
  readonly duration: number;
  readonly ease: (progress: number) => number;
  start: number;
  /** Whether the end of the fade has been played. */
  isIn: boolean;
}

export const endOf = ({ start, duration }: SceneFade): number => start + duration;

/** Whether the fade is over by a time, and its end has yet to be played. */
export const arrivesBy = (fade: SceneFade, time: number): boolean => !fade.isIn && isDue(endOf(fade), time);

/** Whether the fade or the scene itself still moves. */
export const isBusy = ({ running, isIn }: SceneFade): boolean => !isIn || isPlaying(running);

/** The same fade, at the pace that ends it `left` after a time. */
export function endingIn<T extends SceneFade>(fade: T, time: number, left: number): T {
  if (fade.isIn || arrivesBy(fade, time)) return fade;
  const duration = (left * fade.duration) / (endOf(fade) - time);
  return { ...fade, start: time + left - duration, duration };
}

/** How far the scene has faded in, from 0 to 1. */
export function opacityAt({ start, duration, ease, isIn }: SceneFade, time: number): number {
  if (isIn) return 1;
  return time <= start ? 0 : clampFraction(ease(Math.min((time - start) / duration, 1)));
}
