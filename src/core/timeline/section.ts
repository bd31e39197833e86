import type { Channels } from '../levels/channels.js';
import type { Picture } from '../levels/frame.js';
import type { Layout } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import { sample } from '../levels/sample.js';
import { subset, type Stroke } from '../levels/stroke.js';
import { NO_RIG, type Chart } from '../mixing/chart.js';
import type { Step } from './step.js';
import type { Timeline } from './timeline.js';

/** What a timeline finds on stage. */
export interface Found {
  /** The levels that the animation before it left. It holds those on its own channels until it moves them. */
  readonly inherited: readonly Stroke[];
  /** Levels that something else goes on showing beneath it. Its fades start from them, but it does not hold them. */
  readonly beneath?: readonly Stroke[];
  /** Levels that were showing until its first instant. Only the fades that start then start from them. */
  readonly opening?: readonly Stroke[];
  /** What steps that fade from a sink read there. */
  readonly read: ReadonlyMap<Step, Look>;
  readonly chart: Chart;
}

/**
 * Levels can jump at an instant, so it has three sides. `before` it, fades have reached their ends. `at` it, each `set`
 * has happened too: that is the end state. `after` it, the next steps have begun.
 */
export type Side = 'before' | 'at' | 'after';

/** The levels of something at any time since its start. */
export type View = (time: number, side: Side) => Picture['strokes'];

/** An instant at which something starts or ends on some channels. A `set` does both. */
export interface Mark {
  readonly time: number;
  readonly layout: Layout;
  readonly starts: boolean;
  readonly ends: boolean;
  /** Whether the channels are let go here. */
  readonly letsGo?: boolean;
  /** Whether they may reach a peak just before they jump, as a flash that decays does when it is played backwards. */
  readonly mayPeak?: boolean;
}

/** Timelines that are played by rules of their own, such as backwards. To what is around it, a section is one step. */
export interface Section {
  readonly duration: number;
  /** Every channel that it drives at some time. */
  readonly layout: Layout;
  readonly children: readonly Timeline[];
  readonly chart?: Chart;
  /** Whether it stops driving channels that it has driven. */
  readonly letsGo: boolean;
  /** Of one that never ends: the channels that it drives only for a while. */
  readonly borrowed?: Channels;
  open(found: Found): View;
  /** Its marks from one time to another, in any order. It may stop soon after `limit` of them. */
  marks(from: number, to: number, limit: number): Mark[];
}

/**
 * The step that plays a section, and then the steps that stand for the channels which it leaves as it found them. Those
 * must not hide the steps before, or the levels in a lap would depend on all the earlier laps.
 */
export function sectionSteps(section: Section): Step[] {
  const { duration, layout, borrowed } = section;
  const all = (level: number): Look => ({ layout, values: new Float64Array(layout.slots.length).fill(level) });
  const step = { duration, section, asksUser: true, at: () => () => all(0) };
  if (duration === Infinity) {
    const part = (isBorrowed: boolean): Look => subset(all(0), (i) => !!borrowed?.has(layout.slots[i]) === isBorrowed);
    return [
      { ...step, target: part(false) },
      { ...step, target: part(true), standing: 'gone' },
    ];
  }

  const leftFrom = (inherited: Look[]): Float64Array =>
    sample([...inherited, ...section.open({ inherited, read: new Map(), chart: NO_RIG })(duration, 'at')()], layout);
  // Played from two different stages, a channel that comes out as it went in is one that the section leaves alone.
  const [values, fromOne, fromTwo] = [leftFrom([]), leftFrom([all(1)]), leftFrom([all(2)])];
  const isAsFound = (i: number): boolean => fromOne[i] === 1 && fromTwo[i] === 2;
  const part = (isIn: (index: number) => boolean): Look =>
    subset({ layout, values: values.map((level) => level || 0) }, isIn);
  const leftovers = [
    { ...step, target: part((i) => isAsFound(i) && values[i] >= 0), standing: 'beneath' as const },
    { ...step, target: part((i) => isAsFound(i) && !(values[i] >= 0)), standing: 'gone' as const },
  ];
  return [{ ...step, target: part((i) => !isAsFound(i)) }, ...leftovers];
}
