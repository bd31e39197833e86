import type { Picture } from '../levels/frame.js';
import { hasSlot, type Layout } from '../levels/layout.js';
import { remember } from '../levels/slot-range.js';
import { showing, without, type Stroke } from '../levels/stroke.js';
import { layoutOfAll, layoutWithout, unite } from '../levels/unite.js';
import { Blender } from '../mixing/blend.js';
import type { Chart } from '../mixing/chart.js';
import { slack } from './endings.js';
import { marksIn } from './marks.js';
import { hasFixedEnd } from './timeline.js';
import { goneAt, Placements, type Placement } from './placements.js';
import { Renderer } from './renderer.js';
import type { Found, Mark, Section, Side, View } from './section.js';

/**
 * An entry starts from the levels of the one that it interrupts, which may have interrupted another. Past this many
 * in a row, the earlier entries are opened first to last, so that a long song cannot overflow the stack.
 */
const MAX_CHAIN = 64;

/** The section of `timeline()`: entries at their own times, each taking over the channels that it drives. */
export function arrangement(entries: readonly Placement[], chart?: Chart): Section {
  const placements = new Placements(entries);
  const endOf = ({ start, length, fade, release }: Placement): number =>
    start + (release === undefined ? Math.max(length, fade) : length + release);
  return {
    duration: entries.reduce((end, entry) => Math.max(end, endOf(entry)), 0),
    layout: unite(entries.map(({ layout }) => layout)),
    children: entries.map(({ child }) => child),
    chart: chart ?? entries.find(({ child }) => child.chart)?.child.chart,
    letsGo: entries.some(({ release, child }) => release !== undefined || child.letsGo),
    open: (found) => viewOf(placements, chart ? { ...found, chart } : found),
    marks(from, to, limit) {
      const [low, high] = [from - 2 * slack(from), to + slack(to)];
      const [before, count] = [placements.countBy(low), placements.countBy(high)];
      const later = Array.from({ length: Math.min(count - before, limit + 1) }, (_, i) => before + i);
      const lasting = new Set(placements.showing(high));
      // An entry has no end states once it has gone or been covered, wherever the ticks fall.
      const counts = (index: number, time: number): boolean =>
        lasting.has(index) ||
        time <= placements.all[index].start + slack(time) ||
        placements.showing(time - 2 * slack(time)).includes(index);
      return [...placements.showing(low), ...later].flatMap((index) =>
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
    from - start <= length + slack(from)
      ? marksIn(child, Math.max(from - start, 0), Math.min(to - start, length), limit)
      : [];
  const marks: Mark[] = inner.map((mark) => ({ ...mark, time: start + mark.time }));
  marks.push({ time: start, layout, starts: true, ends: false });
  marks.push({ time: start + length, layout, starts: release !== undefined, ends: true });
  if (fade > 0) marks.push({ time: start + fade, layout, starts: false, ends: true });
  if (release !== undefined) marks.push({ time: goneAt(entry), layout, starts: false, ends: true, letsGo: true });
  return marks;
}

/** An entry as it plays. `mask` has those of its channels that it has taken before it has a level for them. */
interface Opened {
  readonly view: View;
  readonly mask?: Layout;
}

function viewOf(placements: Placements, found: Found): View {
  const blender = new Blender('crossfade', found.chart);
  const opened = new Map<number, Opened>();
  let chain = 0;

  function open(index: number): Opened {
    if (!opened.has(index) && chain >= MAX_CHAIN) {
      chain = 0;
      for (let earlier = 0; earlier < index; earlier++) open(earlier);
      chain = MAX_CHAIN;
    }
    if (opened.has(index)) return opened.get(index)!;
    const { child, layout, start } = placements.all[index];
    chain++;
    // A virtual dimmer starts by the channels under it, so the entry needs to find those too.
    const inherited = showing([...found.inherited, ...pictureOf(start, 'after', index)()]);
    chain--;
    const unfound = layoutWithout(layout, layoutOfAll(inherited));
    const isContested = placements
      .showing(start, index)
      .some((i) => placements.all[i].layout.slots.some((slot) => hasSlot(unfound, slot)));
    const { view } = new Renderer(child, { ...found, inherited });
    return opened.set(index, { view, mask: isContested ? unfound : undefined }).get(index)!;
  }

  /** The first `count` entries at a time. */
  function pictureOf(time: number, side: Side, count?: number): Picture['strokes'] {
    const instant = time + (side === 'before' ? -slack(time) : slack(time));
    const layers = placements.showing(instant, count).map((index) => {
      const entry = placements.all[index];
      const { child, start, length } = entry;
      const isOver = instant - start >= Math.min(length, child.duration);
      const weight = weightOf(entry, time, instant);
      // One that has played to its end leaves its targets, wherever it started from.
      if (isOver && length >= child.duration && hasFixedEnd(child)) {
        return { entry, weight, strokes: (): Stroke[] => child.final.map(({ step }) => step.target) };
      }
      const { view, mask } = open(index);
      // Cut short at the start of a flash, a strobe must not stay lit.
      const strokes = !isOver
        ? view(Math.max(time - start, 0), side)
        : length < child.duration
          ? view(length, 'before')
          : view(child.duration, 'at');
      return { entry, weight, mask, strokes };
    });

    return remember(() => {
      let strokes: Stroke[] = [];
      for (const { entry, weight, mask, strokes: own } of layers) {
        if (weight === 1) strokes = (mask ? without(strokes, mask) : strokes).concat(own());
        else if (weight > 0) {
          const sheets = [
            { strokes: [...found.inherited, ...strokes], opacity: 1 - weight },
            { strokes: own(), opacity: weight },
          ];
          strokes.push(blender.blend(sheets, entry.layout));
        }
      }
      return strokes;
    });
  }

  return pictureOf;
}

/** How far an entry has faded in, and not yet out. `instant` is the time, nudged to the side that is asked for. */
function weightOf({ start, length, fade, release }: Placement, time: number, instant: number): number {
  const risen = instant - start >= fade ? 1 : Math.min(Math.max(time - start, 0) / fade || 0, 1);
  const fallen = release && instant > start + length ? Math.min(Math.max(time - start - length, 0) / release, 1) : 0;
  return risen * (1 - fallen);
}
