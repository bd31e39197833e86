import type { Slot } from '../levels/address.js';
import { check } from '../check.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../levels/channels.js';
import type { Layout } from '../levels/layout.js';
import { rangeOf } from '../levels/slot-range.js';
import { unite } from '../levels/unite.js';
import type { Chart } from '../mixing/chart.js';
import { delayed, interleave, surviving, type Ending } from './endings.js';
import { sectionSteps, type Section } from './section.js';
import { holdStep, type Step } from './step.js';

/**
 * An animation as pure data: a balanced binary tree of steps. Every node knows how it leaves the stage, so the levels
 * at any time are found by one walk from the root, however many steps and laps came before.
 */
export type Timeline = Summary &
  (
    | { readonly kind: 'step'; readonly step: Step }
    | { readonly kind: 'sequence' | 'parallel'; readonly first: Timeline; readonly second: Timeline }
    | { readonly kind: 'repeat'; readonly child: Timeline; readonly laps: number }
    /** Starts its child later, or, with a negative offset, in the middle. */
    | { readonly kind: 'shift'; readonly child: Timeline; readonly offset: number }
    /** Starts its child at a clock time. Becomes a shift once the start of the whole is known. */
    | { readonly kind: 'pin'; readonly child: Timeline; readonly time: number }
  );

interface Summary {
  readonly duration: number;
  /** The steps whose targets still show at the end, in the order that they ended. */
  readonly final: readonly Ending[];
  /** No channel outside these is driven, nor its virtual dimmer. */
  readonly low: Slot;
  readonly high: Slot;
  /** The most steps that can run at once. */
  readonly width: number;
  readonly depth: number;
  readonly hasPins: boolean;
  readonly readsStage: boolean;
  readonly hasSections: boolean;
  readonly letsGo: boolean;
  /** That of the first section with a rig. */
  readonly chart?: Chart;
}

const MAX_DEPTH = 1000;
const MAX_WIDTH = 200_000;
/** A section takes more of the stack than other nodes do, so about 20 can nest. */
const SECTION_DEPTH = 47;
/** Its entries seldom all run at once, so they do not all count. */
const MAX_SECTION_WIDTH = 1000;

export function stepTimeline(step: Step): Timeline {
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

export function sectionTimeline(section: Section): Timeline {
  const { duration, layout, children, letsGo, chart } = section;
  const depth = depthOver(children.reduce((deepest, child) => Math.max(deepest, child.depth), 0) + SECTION_DEPTH);
  const steps = sectionSteps(section);
  return {
    ...stepTimeline(steps[0]),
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

/** The timeline of no steps: it ends at once. */
const NOTHING = stepTimeline(holdStep(0));

/** Joins any number of timelines, as a tree of the least depth. */
export function joinAll(kind: 'sequence' | 'parallel', parts: readonly Timeline[]): Timeline {
  const joinRange = (start: number, end: number): Timeline => {
    if (end - start === 1) return parts[start];
    const middle = (start + end) >> 1;
    return join(kind, joinRange(start, middle), joinRange(middle, end));
  };
  return parts.length === 0 ? NOTHING : joinRange(0, parts.length);
}

export function join(kind: 'sequence' | 'parallel', first: Timeline, second: Timeline): Timeline {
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

export function repeatTimeline(child: Timeline, laps: number): Timeline {
  if (laps === 0) return NOTHING;
  if (laps === 1 || child.duration === 0) return child;
  const final = delayed(child.final, (laps - 1) * child.duration);
  return { ...around(child), kind: 'repeat', laps, duration: laps * child.duration, final };
}

export function shiftTimeline(child: Timeline, offset: number): Timeline {
  if (offset === 0) return child;
  const duration = Math.max(0, child.duration + offset);
  return { ...around(child), kind: 'shift', offset, duration, final: delayed(child.final, offset, 0) };
}

export function pinTimeline(child: Timeline, time: number): Timeline {
  return { ...around(child), kind: 'pin', time, hasPins: true };
}

function around(child: Timeline): Summary & { child: Timeline } {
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
export function hasFixedEnd({ hasSections, final }: Timeline): boolean {
  return !hasSections && !final.some(({ step }) => step.homeFrom);
}

/** Every channel that a timeline drives at some time. */
export function layoutOf(timeline: Timeline): Layout {
  const { final } = timeline;
  if (final.length === 1) return final[0].step.target.layout;
  if (!knownLayouts.has(timeline)) knownLayouts.set(timeline, unite(final.map(({ step }) => step.target.layout)));
  return knownLayouts.get(timeline)!;
}

const knownLayouts = new WeakMap<Timeline, Layout>();

/** The channels that a timeline only borrows: it drives them for a while, as a hit does, and lets them go again. */
export function borrowedBy({ letsGo, final }: Timeline): Channels {
  if (!letsGo) return NO_CHANNELS;
  const channelsIf = (isGone: boolean): Channels =>
    channelsOf(final.filter(({ step }) => (step.standing === 'gone') === isGone).map(({ step }) => step.target));
  return channelsIf(true).without(channelsIf(false));
}

/** The steps that start from what is on stage. */
export function stageReaders(timeline: Timeline): Step[] {
  const nodes = new Set([timeline]);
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
