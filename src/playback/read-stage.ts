import type { Layout } from '../core/levels/layout.js';
import { readLook } from '../core/levels/level-reader.js';
import type { Look } from '../core/levels/look.js';
import { unite } from '../core/levels/unite.js';
import { dimmedChannels } from '../core/mixing/fade-start.js';
import type { Step } from '../core/timeline/step.js';
import { stageReaders, type Timeline } from '../core/timeline/timeline.js';

/** What the steps that fade from a sink or a frame find there now. */
export function readStage(timeline: Timeline): Map<Step, Look> {
  return new Map(
    stageReaders(timeline).map((step) => [step, readLook(step.fromStage!, withDimmedChannels(step.target.layout))]),
  );
}

/** The first fade of a virtual dimmer depends on whether the channels under it are lit. */
function withDimmedChannels(layout: Layout): Layout {
  const dimmed = dimmedChannels(layout);
  return dimmed.slots.length > 0 ? unite([dimmed, layout]) : layout;
}
