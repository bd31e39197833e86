import { FIRST_DIMMER_SLOT } from '../levels/address.js';
import { channelsOf } from '../levels/channels.js';
import type { Picture } from '../levels/frame.js';
import type { Layout } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import { ALL_SLOTS, rangeOf, remember, type SlotRange } from '../levels/slot-range.js';
import { coverOn, sample, shownOn } from '../levels/sample.js';
import { newStroke, ownStrokes, showing, subset, valueAt, type Stroke } from '../levels/stroke.js';
import { restAfter } from '../mixing/dark-lamps.js';
import { fadeStart } from '../mixing/fade-start.js';
import { coverageOf, partWay } from '../mixing/fades.js';
import type { Ending, Found, Pose, Score, Side, Step, View } from './model.js';
import { isSameInstant, slack } from '../times.js';
import { Recent } from './recent.js';
import { endedBy, lastEnd, spansIn, type Span } from './search.js';
import { drivesAny } from './step.js';
import { layoutOf } from './score.js';

/** A step or a section under way. Users' functions have been asked, and the costly part is still to do. */
type Posed = { readonly span: Span; readonly pose: Pose } | Picture['strokes'];

/** Where the fade of a step starts. */
type Start = Pick<Stroke, 'values' | 'partial'>;

/**
 * Answers "what are the levels at this time?" with strokes. A channel belongs to the step that moved it last, and at
 * one instant to the later step. The answer depends on the time alone; the fields only remember work already done.
 */
export class Renderer {
  readonly #score: Score;
  readonly #found: Found;
  /** How many steps each memory keeps: enough for all that can show at once. */
  readonly #room: number;
  /** Of the inherited levels, those on its own channels. The rest are other streams' business. */
  readonly #base: readonly Stroke[];
  readonly #starts = new Recent<Start>();
  readonly #views = new Recent<View>();
  readonly #leftBySections = new Recent<Stroke>();
  readonly #leftOnEmpty = new Recent<Stroke>();
  #backdrop?: { running: readonly Span[]; since: number; moving: number; looks: Look[] };

  constructor(score: Score, found: Found) {
    this.#score = score;
    this.#room = 4 * score.width + score.final.length;
    this.#found = found.chart.hasRig || !score.chart ? found : { ...found, chart: score.chart };
    this.#base = found.inherited.length > 0 ? showing(ownPart(found.inherited, score)) : [];
  }

  readonly view: View = (time, side) => {
    const since = side === 'before' ? time - slack(time) : time + slack(time);
    const running = spansIn(this.#score, since, since, ALL_SLOTS).filter(({ end }) => end > since);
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
      const spans = spansIn(this.#score, before, after, range);
      const acting = joined(
        spans
          .filter((span) => !isStarting(span) && !span.step.standing)
          .map((span) => (span.end <= after ? this.#leftBy(span) : this.#render(posed(span), range))),
      );
      const dimmers = spans.filter(isStarting).flatMap((span) => this.#virtualDimmers(span));
      const strokes = dimmers.concat(this.#settled(after, range), acting);
      return range === ALL_SLOTS && (spans.length > 1 || strokes.length > acting.length) ? showing(strokes) : strokes;
    });
  }

  /** The strokes between ends, while `running` are under way. `since` is any time after the last end, up to now. */
  between(time: number, since: number, running: readonly Span[], side: Side = 'after'): Picture['strokes'] {
    const posed = running.filter(({ step }) => drivesAny(step)).map((span) => this.#pose(span, time, side));
    return remember((range) => {
      const moving = joined(posed.map((each) => this.#render(each, range)));
      const isSteady = range === ALL_SLOTS && !this.#score.hasSections;
      return (isSteady ? this.#behind(since, running, moving) : this.#settled(since, range)).concat(moving);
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

  #render(posed: Posed, range?: SlotRange): Stroke | readonly Stroke[] {
    if (typeof posed === 'function') return posed(range);
    const { span, pose } = posed;
    const { step, entry } = span;
    let start: Start | undefined;
    const moving = pose(() => (start = this.#starts.get(step, entry, () => this.#startOf(span), this.#room)).values);
    const stroke = step.homeFrom ? newStroke({ ...moving, values: this.#targetOf(step).values }) : moving;
    if (!start?.partial) return stroke;
    // A fade that interrupts a let-go takes the channel back from where it is, over whatever shows through it.
    const partial = partWay(start.partial.own, start.partial, stroke.values, stroke.progress!);
    // Where it covers wholly, its own level is the one that shows, with any overshoot of its easing.
    const own = partial.own.map((level, i) => (partial.cover[i] === 1 ? valueAt(stroke, i) : level));
    return newStroke({ ...stroke, partial: { ...partial, own } });
  }

  #targetOf({ target, homeFrom }: Step): Look {
    return homeFrom ? restAfter(homeFrom, target, this.#found.chart) : target;
  }

  /** A virtual dimmer is full until it is driven, so one that waited for the next frame would flash its light. */
  #virtualDimmers(span: Span): Stroke[] {
    const { slots } = span.step.target.layout;
    if (!(slots[slots.length - 1] >= FIRST_DIMMER_SLOT)) return [];
    return [
      subset(this.#render(this.#pose(span, span.start, 'after')) as Stroke, (i) => slots[i] >= FIRST_DIMMER_SLOT),
    ];
  }

  #settled(time: number, range: SlotRange, isExact = true, base = this.#base): Stroke[] {
    const endings = endedBy(this.#score, time, range);
    if (!this.#score.hasSections) return base.concat(endings.map(({ step }) => this.#targetOf(step)));
    const left = (standing: Step['standing']): Stroke[] =>
      endings.filter(({ step }) => step.standing === standing).map((ending) => this.#leftBy(ending, isExact));
    return left('beneath').concat(base, left(undefined));
  }

  /**
   * What a step leaves. That of a section depends on the rig, and may depend on what it found, if it cuts a fade short.
   * This looks back one section only, and takes that one as played on an empty stage. Else lap 1,000 would replay 999 laps.
   */
  #leftBy({ step, end }: Ending, isExact = true): Stroke {
    if (!step.section) return this.#targetOf(step);
    const start = isExact && !step.standing ? end - step.duration : -Infinity;
    const { layout } = step.target;
    const render = (): Stroke => shownOn(this.#open({ step }, start, false)(step.duration, 'at')(), layout);
    return (start === -Infinity ? this.#leftOnEmpty : this.#leftBySections).get(step, start, render, this.#room);
  }

  #open({ step }: Pick<Span, 'step'>, start: number, isExact: boolean): View {
    // A section of no length has itself ended by then.
    const time = step.duration > 0 ? start + slack(start) : start - slack(start);
    const inherited =
      start === -Infinity ? [] : showing([...this.#found.inherited, ...this.#settled(time, ALL_SLOTS, isExact)]);
    return step.section!.open({ ...this.#found, inherited, opening: this.#openingAt(start) });
  }

  #openingAt(time: number): Found['opening'] {
    return isSameInstant(0, time) ? this.#found.opening : undefined;
  }

  /** The settled looks that the moving strokes leave visible: the same until a step starts or ends. */
  #behind(time: number, running: readonly Span[], moving: readonly Stroke[]): Stroke[] {
    if (this.#backdrop?.running === running) return this.#backdrop.looks;
    const since = lastEnd(this.#score, time);
    if (this.#backdrop?.since !== since || this.#backdrop.moving !== moving.length) {
      const above = moving.map(({ layout }) => layout);
      this.#backdrop = { running, since, moving: moving.length, looks: showing(this.#settled(time, ALL_SLOTS), above) };
    }
    this.#backdrop.running = running;
    return this.#backdrop.looks;
  }

  #startOf({ step, entry }: Span): Start {
    const { inherited, beneath = [], read, chart } = this.#found;
    const target = this.#targetOf(step);
    const given = step.from ?? read.get(step);
    const range = rangeOf(target.layout);
    const earlier = entry - slack(entry);
    const shownAt = (time: number, running: readonly Look[] = []): Stroke[] => {
      const settled = this.#settled(time, range, true, [...this.#base, ...(this.#openingAt(entry) ?? [])]);
      return [...beneath, ...inherited, ...settled, ...running, ...(given ? [given] : [])];
    };
    const before = (layout: Layout): Float64Array => {
      // A step that is under way counts as lit, whatever its levels at this very instant.
      const running = spansIn(this.#score, earlier, earlier, range).map(({ step }) => step.target);
      return sample(
        shownAt(
          earlier,
          running.map(({ layout, values }) => ({ layout, values: values.map(() => 255) })),
        ),
        layout,
      );
    };
    const startFrom = (strokes: readonly Stroke[]): Float64Array =>
      fadeStart(target, chart, (layout) => sample(strokes, layout), before);
    const shown = shownAt(entry + slack(entry));
    const cover = coverOn(shown, target.layout)?.map((share) => (share >= 0 ? share : 1));
    const values = startFrom(shown);
    if (!cover?.some((share) => share < 1)) return { values };
    const own = startFrom(ownStrokes(shown)).map((level, i) => (cover[i] < 1 ? level : values[i]));
    return { values, partial: coverageOf(own, cover, shown, target.layout) };
  }
}

/** `flat`, but several times quicker, as this runs for every frame. */
function joined(strokes: (Stroke | readonly Stroke[])[]): Stroke[] {
  if (!strokes.some(Array.isArray)) return strokes as Stroke[];
  const all: Stroke[] = [];
  for (const each of strokes) {
    if ('layout' in each) all.push(each);
    else each.forEach((stroke) => all.push(stroke));
  }
  return all;
}

/** A scene that replaces another mostly has all its channels, and then nothing needs copying. */
function ownPart(inherited: readonly Stroke[], score: Score): readonly Stroke[] {
  if (inherited.length === 1) return [shownOn(inherited, layoutOf(score))];
  const own = channelsOf(score.final.map(({ step }) => step.target));
  const near = inherited.filter((stroke) => own.overlaps(stroke.layout));
  return near.every((stroke) => own.covers(stroke.layout)) ? near : [shownOn(near, layoutOf(score))];
}
