import type { Section } from './section.js';
import type { Step } from './step.js';
import {
  join,
  pinTimeline,
  repeatTimeline,
  sectionTimeline,
  shiftTimeline,
  stepTimeline,
  type Timeline,
} from './timeline.js';

/** The same timeline, `factor` times as fast. A part that it uses many times is scaled once. */
export function scaleTimeline(timeline: Timeline, factor: number): Timeline {
  const known = new Map<Timeline, Timeline>();
  const scale = (node: Timeline): Timeline => known.get(node) ?? known.set(node, rebuild(node)).get(node)!;
  const rebuild = (node: Timeline): Timeline => {
    switch (node.kind) {
      case 'step':
        return node.step.section
          ? sectionTimeline(scaleSection(node.step.section, factor))
          : stepTimeline(scaleStep(node.step, factor));
      case 'repeat':
        return repeatTimeline(scale(node.child), node.laps);
      case 'shift':
        return shiftTimeline(scale(node.child), node.offset / factor);
      case 'pin':
        return pinTimeline(scale(node.child), node.time);
      default:
        return join(node.kind, scale(node.first), scale(node.second));
    }
  };
  return scale(timeline);
}

function scaleStep(step: Step, factor: number): Step {
  return {
    ...step,
    duration: step.duration / factor,
    at: (elapsed) => step.at(Math.min(elapsed * factor, step.duration)),
  };
}

function scaleSection(section: Section, factor: number): Section {
  return {
    ...section,
    duration: section.duration / factor,
    open(found) {
      const view = section.open(found);
      return (time, side) => view(time * factor, side);
    },
    marks: (from, to, limit) =>
      section.marks(from * factor, to * factor, limit).map((mark) => ({ ...mark, time: mark.time / factor })),
  };
}
