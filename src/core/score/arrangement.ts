import { channelsOf, unionOf, type Channels } from '../levels/channels.js';
import { unite } from '../levels/unite.js';
import type { Chart } from '../mixing/chart.js';
import { slack } from '../times.js';
import { EntryStack } from './entry-stack.js';
import { marksIn } from './marks.js';
import { goneAt, Placements, type Placement } from './placements.js';
import type { Mark, Section } from './model.js';
import { borrowedBy } from './score.js';

/** The section of `timeline()`: entries at their own times, each taking over the channels that it drives. */
export function arrangement(entries: readonly Placement[], chart?: Chart): Section {
  const placements = new Placements(entries);
  const ends = placements.all.map(
    ({ start, length, fade, release }) => start + (release === undefined ? Math.max(length, fade) : length + release),
  );
  const layout = unite(entries.map((entry) => entry.layout));
  const keptBy = (entry: Placement): Channels => channelsOf([entry]).without(borrowedBy(entry.child));
  const kept = unionOf(entries.filter((entry) => goneAt(entry) === Infinity).map(keptBy));
  return {
    duration: ends.reduce((last, end) => Math.max(last, end), 0),
    layout,
    borrowed: channelsOf([layout]).without(kept),
    children: entries.map(({ child }) => child),
    chart: chart ?? entries.find(({ child }) => child.chart)?.child.chart,
    letsGo: entries.some(({ release, child }) => release !== undefined || child.letsGo),
    open: (found) => new EntryStack(placements, chart ? { ...found, chart } : found).view,
    marks(from, to, limit) {
      const [low, high] = [from - 2 * slack(from), to + slack(to)];
      const [before, count] = [placements.countBy(low), placements.countBy(high)];
      const later = Array.from({ length: Math.min(count - before, limit + 1) }, (_, i) => before + i);
      const all = placements.showing(low).concat(later);
      // An entry has no end states once it has gone or been covered, wherever the ticks fall.
      const counts = (index: number, time: number): boolean =>
        time <= placements.all[index].start + slack(time) || placements.shows(index, time - 2 * slack(time), all);
      // Most entries that still show came to rest long ago.
      const isMoving = (index: number): boolean => ends[index] >= from - 4 * slack(from);
      return all
        .filter(isMoving)
        .flatMap((index) =>
          marksOf(placements.all[index], from, to, limit).filter(
            ({ time }) => time >= low && time <= high && counts(index, time),
          ),
        );
    },
  };
}

function marksOf(entry: Placement, from: number, to: number, limit: number): Mark[] {
  const { child, layout, start, length, fade, release } = entry;
  const inner =
    from - start <= Math.min(length, child.duration) + 2 * slack(from)
      ? marksIn(child, Math.max(from - start, 0), Math.min(to - start, length), limit)
      : [];
  const own: Mark[] = [
    { time: start, layout, starts: true, ends: false },
    { time: start + length, layout, starts: release !== undefined, ends: true },
  ];
  // What was showing before the timeline began is gone once its first entries have faded in.
  const letsGo = start === 0 && (release !== undefined || child.letsGo);
  if (fade > 0) own.push({ time: start + fade, layout, starts: false, ends: true, letsGo });
  if (release !== undefined) own.push({ time: goneAt(entry), layout, starts: false, ends: true, letsGo: true });
  return inner.map((mark) => ({ ...mark, time: start + mark.time })).concat(own);
}
