import type { Layout } from '../levels/layout.js';
import { uncovered } from '../levels/uncovered.js';
import { isDue } from '../times.js';
import type { Ending, Step } from './model.js';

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
