import { check } from '../check.js';
import { getOrMake } from '../kept.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../levels/channels.js';
import type { Layout } from '../levels/layout.js';
import { rangeOf } from '../levels/slot-range.js';
import { unite } from '../levels/unite.js';
import { delayed, interleave, surviving } from './endings.js';
import type { Score, Section, Step, Summary } from './model.js';
import { sectionSteps } from './section.js';
import { holdStep } from './step.js';

const MAX_DEPTH = 1000;
const MAX_WIDTH = 200_000;
/** A section takes more of the stack than other nodes do, so about 20 can nest. */
const SECTION_DEPTH = 47;
/** Its entries seldom all run at once, so they do not all count. */
const MAX_SECTION_WIDTH = 1000;

export function stepScore(step: Step): Score {
  const { duration, target, fromStage } = step;
  const { low, high } = rangeOf(target.layout);
  return {
    kind: 'step',
    step,
    duration,
    final: target.values.length > 0 ? [{ step, end: duration }] : [],
    low,
    high,
    width: 1,
    depth: 1,
    hasPins: false,
    readsStage: fromStage !== undefined,
    hasSections: false,
    letsGo: false,
    chart: undefined,
  };
}

export function sectionScore(section: Section): Score {
  const { duration, layout, children, letsGo, chart } = section;
  const depth = depthOver(children.reduce((deepest, child) => Math.max(deepest, child.depth), 0) + SECTION_DEPTH);
  const steps = sectionSteps(section);
  return {
    ...stepScore(steps[0]),
    final: steps.filter(({ target }) => target.values.length > 0).map((step) => ({ step, end: duration })),
    ...rangeOf(layout),
    width: Math.min(
      children.reduce((sum, { width }) => sum + width, 1),
      MAX_SECTION_WIDTH,
    ),
    depth,
    readsStage: children.some(({ readsStage }) => readsStage),
    hasSections: true,
    letsGo,
    chart,
  };
}

/** The score of no steps: it ends at once. */
const NOTHING = stepScore(holdStep(0));

/** Joins any number of scores, as a tree of the least depth. */
export function joinAll(kind: 'sequence' | 'parallel', parts: readonly Score[]): Score {
  const joinRange = (start: number, end: number): Score => {
    if (end - start === 1) return parts[start];
    const middle = (start + end) >> 1;
    return join(kind, joinRange(start, middle), joinRange(middle, end));
  };
  return parts.length === 0 ? NOTHING : joinRange(0, parts.length);
}

export function join(kind: 'sequence' | 'parallel', first: Score, second: Score): Score {
  const isSequence = kind === 'sequence';
  const width = isSequence ? Math.max(first.width, second.width) : first.width + second.width;
  check(width <= MAX_WIDTH, 'number of steps at once', width, `at most ${MAX_WIDTH}: give one tween many channels`);
  return {
    kind,
    first,
    second,
    duration: isSequence ? first.duration + second.duration : Math.max(first.duration, second.duration),
    final: surviving(
      isSequence ? first.final.concat(delayed(second.final, first.duration)) : interleave(first.final, second.final),
    ),
    low: Math.min(first.low, second.low),
    high: Math.max(first.high, second.high),
    width,
    depth: depthOver(Math.max(first.depth, second.depth)),
    hasPins: first.hasPins || second.hasPins,
    readsStage: first.readsStage || second.readsStage,
    hasSections: first.hasSections || second.hasSections,
    letsGo: first.letsGo || second.letsGo,
    chart: first.chart ?? second.chart,
  };
}

export function repeatScore(child: Score, laps: number): Score {
  if (laps === 0) return NOTHING;
  if (laps === 1 || child.duration === 0) return child;
  const final = delayed(child.final, (laps - 1) * child.duration);
  return { ...around(child), kind: 'repeat', laps, duration: laps * child.duration, final };
}

export function shiftScore(child: Score, offset: number): Score {
  if (offset === 0) return child;
  const duration = Math.max(0, child.duration + offset);
  return { ...around(child), kind: 'shift', offset, duration, final: delayed(child.final, offset, 0) };
}

export function pinScore(child: Score, time: number): Score {
  return { ...around(child), kind: 'pin', time, hasPins: true };
}

function around(child: Score): Summary & { child: Score } {
  const { duration, final, low, high, width, depth, hasPins, readsStage, hasSections, letsGo, chart } = child;
  return {
    child,
    duration,
    final,
    low,
    high,
    width,
    depth: depthOver(depth),
    hasPins,
    readsStage,
    hasSections,
    letsGo,
    chart,
  };
}

/** The depth of a node whose deepest child has this depth. Throws if that is too deep. */
function depthOver(depth: number): number {
  const remedy = `at most ${MAX_DEPTH}: pass all the steps to one sequence() or parallel()`;
  check(depth < MAX_DEPTH, 'nesting of animations', depth + 1, remedy);
  return depth + 1;
}

/** Whether the targets in `final` are what it leaves, whatever it found and on any rig. */
export function hasFixedEnd({ hasSections, final }: Score): boolean {
  return !hasSections && !final.some(({ step }) => step.homeFrom);
}

/** Every channel that a score drives at some time. */
export function layoutOf(score: Score): Layout {
  const { final } = score;
  if (final.length === 1) return final[0].step.target.layout;
  return getOrMake(knownLayouts, score, () => unite(final.map(({ step }) => step.target.layout)));
}

const knownLayouts = new WeakMap<Score, Layout>();

/** The channels that a score only borrows: it drives them for a while, as a hit does, and lets them go again. */
export function borrowedBy({ letsGo, final }: Score): Channels {
  if (!letsGo) return NO_CHANNELS;
  const channelsIf = (isGone: boolean): Channels =>
    channelsOf(final.filter(({ step }) => (step.standing === 'gone') === isGone).map(({ step }) => step.target));
  return channelsIf(true).without(channelsIf(false));
}

/** The steps that start from what is on stage. */
export function stageReaders(score: Score): Step[] {
  const nodes = new Set([score]);
  const steps: Step[] = [];
  for (const node of nodes) {
    if (!node.readsStage) continue;
    if (node.kind === 'step' && node.step.section) for (const child of node.step.section.children) nodes.add(child);
    else if (node.kind === 'step') steps.push(node.step);
    else if ('child' in node) nodes.add(node.child);
    else nodes.add(node.first).add(node.second);
  }
  return steps;
}
