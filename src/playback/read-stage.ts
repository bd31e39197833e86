import { readLook } from '../core/levels/level-reader.js';
import type { Look } from '../core/levels/look.js';
import { withDimmedChannels } from '../core/mixing/fade-start.js';
import type { Step } from '../core/timeline/step.js';
import { stageReaders, type Timeline } from '../core/timeline/timeline.js';

/** What the steps that fade from a sink or a frame find there now. */
export function readStage(timeline: Timeline): Map<Step, Look> {
  return new Map(
    stageReaders(timeline).map((step) => [step, readLook(step.fromStage!, withDimmedChannels(step.target.layout))]),
  );
}
