import { getOrMake } from '../kept.js';
import type { Score, Section, Step } from './model.js';
import { join, pinScore, repeatScore, sectionScore, shiftScore, stepScore } from './score.js';

/** The same score, `factor` times as fast. A part that it uses many times is scaled once. */
export function scaleScore(score: Score, factor: number): Score {
  const known = new Map<Score, Score>();
  const scale = (node: Score): Score => getOrMake(known, node, () => rebuild(node));
  const rebuild = (node: Score): Score => {
    switch (node.kind) {
      case 'step':
        return node.step.section
          ? sectionScore(scaleSection(node.step.section, factor))
          : stepScore(scaleStep(node.step, factor));
      case 'repeat':
        return repeatScore(scale(node.child), node.laps);
      case 'shift':
        return shiftScore(scale(node.child), node.offset / factor);
      case 'pin':
        return pinScore(scale(node.child), node.time);
      default:
        return join(node.kind, scale(node.first), scale(node.second));
    }
  };
  return scale(score);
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
