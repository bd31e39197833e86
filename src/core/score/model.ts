import type { Slot } from '../levels/address.js';
import type { Channels } from '../levels/channels.js';
import type { Picture } from '../levels/frame.js';
import type { Layout } from '../levels/layout.js';
import type { LevelReader } from '../levels/level-reader.js';
import type { Look } from '../levels/look.js';
import type { Stroke } from '../levels/stroke.js';
import type { Chart } from '../mixing/chart.js';

/**
 * An animation as pure data: a balanced binary tree of steps. Every node knows how it leaves the stage, so the levels
 * at any time are found by one walk from the root, however many steps and laps came before.
 */
export type Score = Summary &
  (
    | { readonly kind: 'step'; readonly step: Step }
    | { readonly kind: 'sequence' | 'parallel'; readonly first: Score; readonly second: Score }
    | { readonly kind: 'repeat'; readonly child: Score; readonly laps: number }
    /** Starts its child later, or, with a negative offset, in the middle. */
    | { readonly kind: 'shift'; readonly child: Score; readonly offset: number }
    /** Starts its child at a clock time. Becomes a shift once the start of the whole is known. */
    | { readonly kind: 'pin'; readonly child: Score; readonly time: number }
  );

export interface Summary {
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

/** A leaf of the score: the way to a target. */
export interface Step {
  readonly duration: number;
  readonly target: Look;
  /** Start values that override where earlier steps left the channels. */
  readonly from?: Look;
  /** The same, read when the animation is subscribed to. */
  readonly fromStage?: LevelReader;
  /** Whether `at` calls a function of the user's, which may answer differently later. */
  readonly asksUser?: boolean;
  /** If `target` stands for rest, so that a rig's home takes its place: the look that it goes home from. */
  readonly homeFrom?: Look;
  /** If it plays a section, that gives its levels, and `target` only names the channels that it leaves changed. */
  readonly section?: Section;
  /** Of channels that a section leaves as it found them: whether they stay driven if it found none, or are let go. */
  readonly standing?: 'beneath' | 'gone';
  /** The step part-way through. Users' functions run in this call; the costly part waits for the second. */
  at(elapsed: number): Pose;
}

/** Renders a step under way, given a way to find its start values. */
export type Pose = (from: () => Float64Array) => Stroke;

/** A step, and when it reached its target. Lists of these are kept in time order. */
export interface Ending {
  readonly step: Step;
  readonly end: number;
}

/** What a score finds on stage. */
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

/** Scores that are played by rules of their own, such as backwards. To what is around it, a section is one step. */
export interface Section {
  readonly duration: number;
  /** Every channel that it drives at some time. */
  readonly layout: Layout;
  readonly children: readonly Score[];
  readonly chart?: Chart;
  /** Whether it stops driving channels that it has driven. */
  readonly letsGo: boolean;
  /** Of one that never ends: the channels that it drives only for a while. */
  readonly borrowed?: Channels;
  open(found: Found): View;
  /** Its marks from one time to another, in any order. It may stop soon after `limit` of them. */
  marks(from: number, to: number, limit: number): Mark[];
}
