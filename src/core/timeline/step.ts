import { EMPTY_LOOK, type Look } from '../look.js';
import type { LevelReader } from '../level-reader.js';
import type { Stroke } from '../stroke.js';

/** A leaf of the timeline: the way to a target. */
export interface Step {
  readonly duration: number;
  readonly target: Look;
  /** Start values that override where earlier steps left the channels. */
  readonly from?: Look;
  /** The same, read when the animation is subscribed to. */
  readonly fromStage?: LevelReader;
  /** The step part-way through. Users' functions run in this call; the costly part waits for the second. */
  at(elapsed: number): Pose;
}

/** Renders a step under way, given a way to find its start values. */
export type Pose = (from: () => Float64Array) => Stroke;

export function fadeStep(target: Look, duration: number, ease: (progress: number) => number): Step {
  const { layout, values } = target;
  return {
    duration,
    target,
    at(elapsed) {
      const progress = ease(elapsed / duration);
      return (from) => ({ layout, values, from: from(), progress });
    },
  };
}

export function holdStep(duration: number): Step {
  return { duration, target: EMPTY_LOOK, at: () => () => EMPTY_LOOK };
}
