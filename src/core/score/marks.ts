import { ALL_SLOTS } from '../levels/slot-range.js';
import { slack } from '../times.js';
import { spansIn, type Span } from './search.js';
import type { Mark, Score } from './model.js';

/** Every start and end in a score from one time to another, in any order. Stops soon after `limit` steps. */
export function marksIn(score: Score, from: number, to: number, limit: number): Mark[] {
  const [low, high] = [from - slack(from), to + slack(to)];
  const spans = spansIn(score, low, high, ALL_SLOTS, limit);
  const own = spans.flatMap(({ step, start, end }) => {
    const { layout } = step.section ?? step.target;
    return start === end
      ? { time: end, layout, starts: true, ends: true }
      : [
          { time: start, layout, starts: true, ends: false },
          { time: end, layout, starts: false, ends: true },
        ];
  });
  return [...own.filter(({ time }) => time >= low && time <= high), ...innerMarks(spans, from, to, limit)];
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
