import type { Layout } from '../levels/layout.js';
import { ALL_SLOTS } from '../levels/slot-range.js';
import { isDue } from '../times.js';
import { innerMarks } from './marks.js';
import { spansIn, type Span } from './search.js';
import type { Mark, Score } from './model.js';

/** The most end states that one tick gives, besides those of steps running side by side. Older ones fold into one. */
const MAX_ENDS_PER_TICK = 10_000;

type End = Pick<Mark, 'time' | 'layout' | 'letsGo' | 'mayPeak'>;

/** The steps that end together, and so make one end state. */
export interface Instant {
  readonly time: number;
  readonly ends: End[];
}

/** What has played from `earliest` to `due`; or from later, but no later than `now`, if there would be too much. */
export function recentlyPlayed(
  score: Score,
  earliest: number,
  now: number,
  due: number,
): { from: number; spans: Span[]; ends: End[] } {
  const most = MAX_ENDS_PER_TICK + 3 * score.width;
  for (let from = earliest; ; from = (from + due) / 2) {
    const start = Math.min(from, now);
    const limit = from < now ? most : Infinity;
    const spans = spansIn(score, start, due, ALL_SLOTS, limit);
    const inner = score.hasSections ? innerMarks(spans, start, due, limit) : [];
    if (spans.length > limit || inner.length > limit) continue;
    const ends: End[] = inner.length === 0 ? [] : inner.filter((mark) => mark.ends && mark.time <= due);
    for (const { step, end } of spans)
      if (end <= due) ends.push({ time: end, layout: step.target.layout, letsGo: step.standing === 'gone' });
    return { from, spans, ends };
  }
}

/** The instants of some ends, in time order. */
export function instantsOf(ends: readonly End[]): Instant[] {
  const instants: Instant[] = [];
  for (const end of ends.length > 1 ? ends.toSorted((a, b) => a.time - b.time) : ends) {
    const last = instants.at(-1);
    if (last && isDue(end.time, last.time)) last.ends.push(end);
    else instants.push({ time: end.time, ends: [end] });
  }
  return instants;
}

export function layoutsOf(ends: readonly End[], flag?: 'letsGo' | 'mayPeak'): Layout[] {
  return ends.filter((end) => !flag || end[flag]).map(({ layout }) => layout);
}
