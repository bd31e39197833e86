import { ALL_SLOTS } from '../levels/slot-range.js';
import { slack } from '../times.js';
import { spansIn, type Span } from './search.js';
import type { Mark, Score } from './model.js';

/** Every start and end in a score from one time to another, in any order. Stops soon after `limit` steps. */
export function marksIn(score: Score, from: number, to: number, limit: number): Mark[] {
  const low = from - slack(from);
  const high = to + slack(to);
  const spans = spansIn(score, low, high, ALL_SLOTS, limit);
  const own: Mark[] = [];
  spans.forEach(({ step, start, end }) => {
    const { layout } = step.section ?? step.target;
    if (start !== end && start >= low && start <= high) own.push({ time: start, layout, starts: true, ends: false });
    if (end >= low && end <= high) own.push({ time: end, layout, starts: start === end, ends: true });
  });
  return own.concat(innerMarks(spans, from, to, limit));
}

/** The marks inside those of the spans that play a section. */
export function innerMarks(spans: readonly Span[], from: number, to: number, limit: number): Mark[] {
  const marks: Mark[] = [];
  for (const { step, start, entry, end } of spans) {
    if (!step.section || start === end || marks.length > limit) continue;
    for (const mark of step.section.marks(Math.max(from, entry) - start, Math.min(to, end) - start, limit)) {
      marks.push({ ...mark, time: start + mark.time });
    }
  }
  return marks;
}
