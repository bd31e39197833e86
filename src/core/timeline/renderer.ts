import { FIRST_DIMMER_SLOT } from '../levels/address.js';
import type { Picture } from '../levels/frame.js';
import { highestSlot, lowestSlot, sliceLayout, type Layout } from '../levels/layout.js';
import { definedPart, type Look } from '../levels/look.js';
import { ALL_SLOTS, remember, type SlotRange } from '../levels/slot-range.js';
import { sample } from '../levels/sample.js';
import { showing, type Stroke } from '../levels/stroke.js';
import { fadeStart } from '../mixing/fade-start.js';
import { restAfter } from '../mixing/rest-after.js';
import { slack, type Ending } from './endings.js';
import { Recent } from './recent.js';
import { endedBy, lastEnd, spansIn, type Span } from './search.js';
import type { Found, Side, View } from './section.js';
import { drivesAny, type Pose, type Step } from './step.js';
import { layoutOf, type Timeline } from './timeline.js';

/** A step or a section under way. Users' functions have been asked, and the costly part is still to do. */
type Posed = { readonly span: Span; readonly pose: Pose } | Picture['strokes'];

/**
 * Answers "what are the levels at this time?" with strokes. A channel belongs to the step that moved it last, and at
 * one instant to the later step. The answer depends on the time alone; the fields only remember work already done.
 */
export class Renderer {
  readonly #timeline: Timeline;
  readonly #found: Found;
  /** How many steps each memory keeps: enough for all that can show at once. */
  readonly #room: number;
  readonly #base: readonly Look[];
  readonly #startValues = new Recent<Float64Array>();
  readonly #views = new Recent<View>();
  readonly #leftBySections = new Recent<Look>();
  readonly #leftOnEmpty = new Recent<Look>();
  #backdrop?: { running: readonly Span[]; since: number; moving: number; looks: Look[] };

  constructor(timeline: Timeline, found: Found) {
    this.#timeline = timeline;
    this.#room = 4 * timeline.width + timeline.final.length;
    this.#found = found.chart.hasRig || !timeline.chart ? found : { ...found, chart: timeline.chart };
    this.#base = found.inherited.length > 0 ? [ownPart(found.inherited, timeline)] : [];
  }

  readonly view: View = (time, side) => {
    const since = side === 'before' ? time - slack(time) : time + slack(time);
    const running = spansIn(this.#timeline, since, since, ALL_SLOTS).filter(({ end }) => end > since);
    return side === 'at' ? this.atEnd(time, running) : this.between(time, since, running, side);
  };

  /**
   * The strokes at an instant when steps end. Steps that start at that instant have not yet begun. Those of `askNow` that
   * are running are posed at once, and any others when they are first rendered, so the answer never changes.
   */
  atEnd(time: number, askNow: readonly Span[] = []): Picture['strokes'] {
    const [before, after] = [time - slack(time), time + slack(time)];
    // A section that starts now may open with a `set`.
    const isStarting = ({ step, start, end }: Span): boolean => start >= before && end > after && !step.section;
    let asked: Recent<Posed> | undefined;
    const posed = (span: Span): Posed => {
      const pose = (): Posed => this.#pose(span, time, 'at');
      return span.step.asksUser ? (asked ??= new Recent()).get(span.step, span.start, pose) : pose();
    };
    for (const span of askNow) if (span.step.asksUser && span.start < before && span.end > after) posed(span);
    return remember((range) => {
      const spans = spansIn(this.#timeline, before, after, range);
      const acting = joined(
        spans
          .filter((span) => !isStarting(span) && !span.step.standing)
          .map((span) => (span.end <= after ? this.#leftBy(span) : this.#render(posed(span)))),
      );
      const dimmers =
        this.#timeline.high < FIRST_DIMMER_SLOT
          ? []
          : spans.filter(isStarting).flatMap((span) => this.#virtualDimmers(span));
      const strokes = [...dimmers, ...this.#settled(after, range), ...acting];
      return range === ALL_SLOTS ? showing(strokes) : strokes;
    });
  }

  /** The strokes between ends, while `running` are under way. `since` is any time after the last end, up to now. */
  between(time: number, since: number, running: readonly Span[], side: Side = 'after'): Picture['strokes'] {
    const posed = running.filter(({ step }) => drivesAny(step)).map((span) => this.#pose(span, time, side));
    return remember((range) => {
      const moving = joined(posed.map((each) => this.#render(each)));
      const isSteady = range === ALL_SLOTS && !this.#timeline.hasSections;
      return [...(isSteady ? this.#behind(since, running, moving) : this.#settled(since, range)), ...moving];
    });
  }

  #pose(span: Span, time: number, side: Side): Posed {
    const { step, start } = span;
    const elapsed = Math.min(Math.max(0, time - start), step.duration);
    return step.section ? this.#viewOf(span)(elapsed, side) : { span, pose: step.at(elapsed) };
  }

  #viewOf(span: Span): View {
    return this.#views.get(span.step, span.entry, () => this.#open(span, span.entry, true), this.#room);
  }

  #render(posed: Posed): Stroke | readonly Stroke[] {
    if (typeof posed === 'function') return posed();
    const { span, pose } = posed;
    const { step, entry } = span;
    const stroke = pose(() => this.#startValues.get(step, entry, () => this.#startOf(span), this.#room));
    return step.homeFrom ? { ...stroke, values: this.#targetOf(step).values } : stroke;
  }

  #targetOf({ target, homeFrom }: Step): Look {
    return homeFrom ? restAfter(homeFrom, target, this.#found.chart) : target;
  }

  /** A virtual dimmer is full until it is driven, so one that waited for the next frame would flash its light. */
  #virtualDimmers(span: Span): Look[] {
    const layout = sliceLayout(span.step.target.layout, FIRST_DIMMER_SLOT, highestSlot(span.step.target.layout));
    return layout.slots.length === 0
      ? []
      : [{ layout, values: sample([this.#render(this.#pose(span, span.start, 'after'))].flat(), layout) }];
  }

  #settled(time: number, range: SlotRange, isExact = true): Look[] {
    const endings = endedBy(this.#timeline, time, range);
    if (!this.#timeline.hasSections) return this.#base.concat(endings.map(({ step }) => this.#targetOf(step)));
    const left = (standing: Step['standing']): Look[] =>
      endings.filter(({ step }) => step.standing === standing).map((ending) => this.#leftBy(ending, isExact));
    return [...left('beneath'), ...this.#base, ...left(undefined)];
  }

  /**
   * What a step leaves. That of a section depends on the rig, and may depend on what it found, if it cuts a fade short.
   * It is worked out from what the steps before would have left on an empty stage, so that no chain leads back further.
   */
  #leftBy({ step, end }: Ending, isExact = true): Look {
    if (!step.section) return this.#targetOf(step);
    const start = isExact && !step.standing ? end - step.duration : -Infinity;
    const { layout } = step.target;
    const render = (): Look =>
      definedPart(layout, sample(this.#open({ step }, start, false)(step.duration, 'at')(), layout));
    return (start === -Infinity ? this.#leftOnEmpty : this.#leftBySections).get(step, start, render, this.#room);
  }

  #open({ step }: Pick<Span, 'step'>, start: number, isExact: boolean): View {
    // A section of no length has itself ended by then.
    const time = step.duration > 0 ? start + slack(start) : start - slack(start);
    const inherited =
      start === -Infinity ? [] : showing([...this.#found.inherited, ...this.#settled(time, ALL_SLOTS, isExact)]);
    return step.section!.open({ ...this.#found, inherited });
  }

  /** The settled looks that the moving strokes leave visible: the same until a step starts or ends. */
  #behind(time: number, running: readonly Span[], moving: readonly Stroke[]): Look[] {
    if (this.#backdrop?.running === running) return this.#backdrop.looks;
    const since = lastEnd(this.#timeline, time);
    if (this.#backdrop?.since !== since || this.#backdrop.moving !== moving.length) {
      const above = moving.map(({ layout }) => layout);
      this.#backdrop = { running, since, moving: moving.length, looks: showing(this.#settled(time, ALL_SLOTS), above) };
    }
    this.#backdrop.running = running;
    return this.#backdrop.looks;
  }

  #startOf({ step, entry }: Span): Float64Array {
    const { inherited, read, chart } = this.#found;
    const given = step.from ?? read.get(step);
    const at = (time: number, layout: Layout, running: readonly Span[]): Float64Array => {
      // A step that is under way counts as lit, whatever its levels at this very instant.
      const lit = running.map(({ step: { target } }) => ({ ...target, values: target.values.map(() => 255) }));
      return sample([...inherited, ...this.#settled(time, rangeOf(layout)), ...lit, ...(given ? [given] : [])], layout);
    };
    const earlier = entry - slack(entry);
    return fadeStart(
      this.#targetOf(step),
      chart,
      (layout) => at(entry + slack(entry), layout, []),
      (layout) => at(earlier, layout, spansIn(this.#timeline, earlier, earlier, rangeOf(layout))),
    );
  }
}

/** `flat`, for a list that mostly has no lists in it. That is several times quicker, and this runs for every frame. */
function joined(strokes: (Stroke | readonly Stroke[])[]): Stroke[] {
  return strokes.some(Array.isArray) ? strokes.flat() : (strokes as Stroke[]);
}

const rangeOf = (layout: Layout): SlotRange => ({ low: lowestSlot(layout), high: highestSlot(layout) });

/** Of inherited levels, a timeline holds those on its own channels. The rest are other streams' business. */
function ownPart(inherited: readonly Look[], timeline: Timeline): Look {
  const layout = layoutOf(timeline);
  return definedPart(layout, sample(inherited, layout));
}
