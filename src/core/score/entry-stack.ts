import { getOrMake } from '../kept.js';
import { channelsOf } from '../levels/channels.js';
import type { Picture } from '../levels/frame.js';
import { ALL_SLOTS, remember, touches, widened } from '../levels/slot-range.js';
import { shownOn } from '../levels/sample.js';
import { onlyOn, without, type Stroke } from '../levels/stroke.js';
import { Blender } from '../mixing/blender.js';
import { withDimmedChannels } from '../mixing/fade-start.js';
import type { Sheet } from '../mixing/sheet.js';
import { once } from '../once.js';
import { slack } from '../times.js';
import type { Placement, Placements } from './placements.js';
import { Renderer } from './renderer.js';
import type { Found, Side, View } from './model.js';
import { hasFixedEnd } from './score.js';

/**
 * An entry starts from the levels of the one that it interrupts, which may have interrupted another. Past this many
 * in a row, the earlier entries are opened first to last, so that a long song cannot overflow the stack.
 */
const MAX_CHAIN = 64;

/** One playing of the entries of a timeline, each a layer over those before it. */
export class EntryStack {
  readonly #placements: Placements;
  readonly #found: Found;
  readonly #blender: Blender;
  // By the index of an entry: its animation, the levels that it has ended on, and what the timeline found under it.
  readonly #views = new Map<number, View>();
  readonly #ends = new Map<number, Picture['strokes']>();
  readonly #grounds = new Map<number, Stroke>();
  #chain = 0;

  constructor(placements: Placements, found: Found) {
    this.#placements = placements;
    this.#found = found;
    this.#blender = new Blender('stack', found.chart);
  }

  readonly view: View = (time, side) => this.#pictureOf(time, side);

  /** The first `count` entries at a time, less those that lie wholly outside `near`. */
  #pictureOf(time: number, side: Side, count?: number, near = ALL_SLOTS): Picture['strokes'] {
    const instant = time + (side === 'before' ? -slack(time) : slack(time));
    const indexes = this.#placements
      .showing(instant, count)
      .filter((index) => touches(this.#placements.all[index].child, near));
    const pictures = indexes.map((index) => {
      const { child, start, length } = this.#placements.all[index];
      const isOver = instant - start >= Math.min(length, child.duration);
      return isOver ? this.#endOf(index) : this.#open(index)(Math.max(time - start, 0), side);
    });

    return remember((range) => {
      const { inherited, opening } = this.#found;
      const wide = widened(range);
      const ground: Stroke[] = [];
      const beneath: Sheet[] = [{ strokes: ground, opacity: 1 }];
      const sheets: Sheet[] = [];
      indexes.forEach((index, n) => {
        const entry = this.#placements.all[index];
        if (!touches(entry.child, wide)) return;
        const risen = risenAt(entry, time, instant);
        const opacity = risen * (1 - fallenAt(entry, time, instant));
        if (inherited.length > 0 && opacity < 1) ground.push(this.#groundOf(index));
        if (opening && entry.start === 0 && risen < 1)
          beneath.push({ strokes: onlyOn(opening, channelsOf([entry])), opacity: (1 - risen) / (1 - opacity) });
        if (opacity > 0) sheets.push({ strokes: pictures[n](wide), opacity });
      });
      return this.#blender.blend(beneath.concat(sheets), range);
    });
  }

  #endOf(index: number): Picture['strokes'] {
    const known = this.#ends.get(index);
    if (known) return known;
    const { child, length } = this.#placements.all[index];
    let strokes: () => readonly Stroke[];
    // One that has played to its end leaves its targets, wherever it started from.
    if (length >= child.duration && hasFixedEnd(child)) strokes = () => child.final.map(({ step }) => step.target);
    // Cut short at the start of a flash, a strobe must not stay lit.
    else if (length < child.duration) strokes = this.#open(index)(length, 'before');
    else strokes = this.#open(index)(child.duration, 'at');
    const end = once(strokes);
    this.#ends.set(index, end);
    return end;
  }

  #groundOf(index: number): Stroke {
    return getOrMake(this.#grounds, index, () => shownOn(this.#found.inherited, this.#placements.all[index].layout));
  }

  #open(index: number): View {
    if (!this.#views.has(index) && this.#chain >= MAX_CHAIN) {
      this.#chain = 0;
      for (let earlier = 0; earlier < index; earlier++) this.#open(earlier);
      this.#chain = MAX_CHAIN;
    }
    if (this.#views.has(index)) return this.#views.get(index)!;
    const entry = this.#placements.all[index];
    this.#chain++;
    const earlier = this.#pictureOf(entry.start, 'after', index, widened(entry.child))(entry.child);
    this.#chain--;
    const found = this.#found;
    const shown = [shownOn([...found.inherited, ...earlier], withDimmedChannels(entry.layout))];
    const { view } = new Renderer(entry.child, {
      ...found,
      inherited: shown,
      opening: found.opening && entry.start === 0 ? without(found.opening, channelsOf(earlier)) : undefined,
    });
    const whole = this.#overClaimed(view, index, shown);
    this.#views.set(index, whole);
    return whole;
  }

  /**
   * An entry takes all its channels from its start, even those that it will drive only later. If an earlier entry has
   * yet to drive such a channel too, this one holds it at rest until then, so that the earlier stays hidden.
   */
  #overClaimed(view: View, index: number, shown: readonly Stroke[]): View {
    const { layout, start } = this.#placements.all[index];
    const unfound = channelsOf([layout]).without(channelsOf(shown));
    if (unfound.isEmpty) return view;
    const rivals = this.#placements.showing(start + slack(start), index).map((i) => this.#placements.all[i].layout);
    const claimed = channelsOf(rivals.filter((rival) => unfound.overlaps(rival)));
    if (claimed.isEmpty) return view;
    const rest = onlyOn([{ layout, values: this.#found.chart.restOn(layout) }], unfound.within(claimed));
    return (time, side) => {
      const strokes = view(time, side);
      return (range) => [...rest, ...strokes(range)];
    };
  }
}

// How far an entry has faded in, and how far out. `instant` is the time, nudged to the side that is asked for.

function risenAt({ start, fade }: Placement, time: number, instant: number): number {
  return instant - start >= fade ? 1 : Math.min(Math.max(time - start, 0) / fade || 0, 1);
}

function fallenAt({ start, length, release }: Placement, time: number, instant: number): number {
  return release && instant > start + length ? Math.min(Math.max(time - start - length, 0) / release, 1) : 0;
}
