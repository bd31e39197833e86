import { readLook } from '../core/levels/level-reader.js';
import type { Look } from '../core/levels/look.js';
import { withDimmedChannels } from '../core/mixing/fade-start.js';
import type { Score, Step } from '../core/score/model.js';
import { stageReaders } from '../core/score/score.js';

/** What the steps that fade from a sink or a frame find there now. */
export function readStage(score: Score): Map<Step, Look> {
  return new Map(
    stageReaders(score).map((step) => [step, readLook(step.fromStage!, withDimmedChannels(step.target.layout))]),
  );
}
