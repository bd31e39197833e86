import type { Layout } from '../levels/layout.js';
import { EMPTY_LOOK, type Look } from '../levels/look.js';
import type { LevelReader } from '../levels/level-reader.js';
import type { Stroke } from '../levels/stroke.js';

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

/** Fills in a value for each slot of a layout, all within range, for a time since the start of a step. */
export type Draw = (values: Float64Array, elapsed: number) => void;

/** A step that is any function of time. An endless one has no end state, and its target only names its channels. */
export function drawnStep(layout: Layout, duration: number, draw: Draw): Step {
  const lookAt = (elapsed: number): Look => {
    const values = new Float64Array(layout.slots.length);
    draw(values, elapsed);
    return { layout, values };
  };
  return {
    duration,
    target: lookAt(duration === Infinity ? 0 : duration),
    at(elapsed) {
      const look = lookAt(elapsed);
      return () => look;
    },
  };
}

export function holdStep(duration: number): Step {
  return { duration, target: EMPTY_LOOK, at: () => () => EMPTY_LOOK };
}
