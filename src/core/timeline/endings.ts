import { type Layout } from '../levels/layout.js';
import { uncovered } from '../levels/uncovered.js';
import type { Step } from './step.js';

/** A step, and when it reached its target. Lists of these are kept in time order. */
export interface Ending {
  readonly step: Step;
  readonly end: number;
}

/** Times this close are one instant: three thirds of a beat end with the beat, whatever the rounding. */
export function slack(time: number): number {
  return 1e-9 + Math.abs(time) * 2 ** -49;
}

/** Whether a time has come by `now`, allowing for rounding. */
export function isDue(time: number, now: number): boolean {
  return time <= now + slack(now);
}

export function isSameInstant(time: number, other: number): boolean {
  return Math.abs(time - other) <= slack(time);
}

/** For sorting. Things of one instant keep the order that they were given in. */
export function compareTimes(a: number, b: number): number {
  return isSameInstant(a, b) ? 0 : a - b;
}

export function delayed(endings: readonly Ending[], delay: number, earliest = -Infinity): Ending[] {
  return endings.map(({ step, end }) => ({ step, end: Math.max(end + delay, earliest) }));
}

/** Merges two lists by time. At one instant the second list comes last, and so wins. */
export function interleave(first: readonly Ending[], second: readonly Ending[]): readonly Ending[] {
  if (first.length === 0 || second.length === 0) return first.length === 0 ? second : first;
  const merged: Ending[] = [];
  let i = 0;
  for (const ending of second) {
    while (i < first.length && isDue(first[i].end, ending.end)) merged.push(first[i++]);
    merged.push(ending);
  }
  return merged.concat(first.slice(i));
}

/** Drops the steps whose every channel a later one has taken, which keeps a list no longer than the rig. */
export function surviving(endings: readonly Ending[]): Ending[] {
  const layoutOf = ({ step }: Ending): Layout => step.target.layout;
  if (!endings.some(({ step }) => step.standing)) return uncovered(endings, layoutOf);
  const among = (standing: Step['standing']): Ending[] =>
    uncovered(
      endings.filter(({ step }) => step.standing === standing),
      layoutOf,
    );
  const kept = new Set([...among(undefined), ...among('beneath'), ...among('gone')]);
  return endings.filter((ending) => kept.has(ending));
}
