import { FIRST_DIMMER_SLOT } from '../levels/address.js';
import type { Picture } from '../levels/frame.js';
import { highestSlot, lowestSlot, sliceLayout, type Layout } from '../levels/layout.js';
import { definedPart, type Look } from '../levels/look.js';
import { ALL_SLOTS, remember, type SlotRange } from '../levels/slot-range.js';
import { sample, showing, type Stroke } from '../levels/stroke.js';
import type { Chart } from '../mixing/chart.js';
import { fadeStart } from '../mixing/fade-start.js';
import { slack } from './endings.js';
import { endedBy, lastEnd, spansIn, type Span } from './search.js';
import type { Pose, Step } from './step.js';
import { layoutOf, type Timeline } from './timeline.js';

/** What a timeline finds on stage. */
export interface Found {
  /** The levels that the animation before it left. */
  readonly inherited: readonly Look[];
  /** What steps that fade from a sink read there. */
  readonly read: ReadonlyMap<Step, Look>;
  readonly chart: Chart;
}

interface Posed {
  readonly span: Span;
  readonly pose: Pose;
}

/**
 * Answers "what are the levels at this time?" with strokes. A channel belongs to the step that moved it last, and at
 * one instant to the later step. The answer depends on the time alone; the fields only remember work already done.
 */
export class Renderer {
  readonly #timeline: Timeline;
  readonly #found: Found;
  readonly #base: readonly Look[];
  readonly #startValues = new Map<Step, { entry: number; values: Float64Array }>();
  #backdrop?: { since: number; moving: number; looks: Look[] };

  constructor(timeline: Timeline, found: Found) {
    this.#timeline = timeline;
    this.#found = found;
    this.#base = found.inherited.length > 0 ? [ownPart(found.inherited, timeline)] : [];
  }

  /**
   * The strokes at an instant when steps end. Steps that start at that instant have not yet begun. Those of `askNow` that
   * are running are posed at once, and any others when they are first rendered, so the answer never changes.
   */
  atEnd(time: number, askNow: readonly Span[] = []): Picture['strokes'] {
    const [before, after] = [time - slack(time), time + slack(time)];
    let asked: Map<Step, Posed> | undefined;
    const posed = (span: Span): Posed => {
      const known = asked?.get(span.step);
      if (known?.span.start === span.start) return known;
      const made = poseAt(span, time);
      if (span.step.asksUser) (asked ??= new Map()).set(span.step, made);
      return made;
    };
    for (const span of askNow) if (span.start < before && span.end > after) posed(span);
    return remember((range) => {
      const spans = spansIn(this.#timeline, before, after, range);
      const isStarting = ({ start, end }: Span): boolean => start >= before && end > after;
      const acting = spans
        .filter((span) => !isStarting(span))
        .map((span) => (span.end <= after ? span.step.target : this.#stroke(posed(span))));
      const dimmers = spans.filter(isStarting).flatMap((span) => this.#virtualDimmers(span));
      const strokes = [...dimmers, ...this.#settled(after, range), ...acting];
      return range === ALL_SLOTS ? showing(strokes) : strokes;
    });
  }

  /** The strokes between ends, while `running` are under way. `since` is any time after the last end, up to now. */
  between(time: number, since: number, running: readonly Span[]): Picture['strokes'] {
    const posed = running.filter(({ step }) => step.target.values.length > 0).map((span) => poseAt(span, time));
    return remember((range) => {
      const moving = posed.map((each) => this.#stroke(each));
      return [...(range === ALL_SLOTS ? this.#behind(since, moving) : this.#settled(since, range)), ...moving];
    });
  }

  /** A virtual dimmer is full until it is driven, so one that waited for the next frame would flash its light. */
  #virtualDimmers(span: Span): Look[] {
    const layout = sliceLayout(span.step.target.layout, FIRST_DIMMER_SLOT, highestSlot(span.step.target.layout));
    return layout.slots.length === 0
      ? []
      : [{ layout, values: sample([this.#stroke(poseAt(span, span.start))], layout) }];
  }

  #settled(time: number, range: SlotRange): Look[] {
    return this.#base.concat(endedBy(this.#timeline, time, range).map(({ step }) => step.target));
  }

  /** The settled looks that the moving strokes leave visible: the same until a step starts or ends. */
  #behind(time: number, moving: readonly Stroke[]): Look[] {
    const since = lastEnd(this.#timeline, time);
    if (this.#backdrop?.since !== since || this.#backdrop.moving !== moving.length) {
      const above = moving.map(({ layout }) => layout);
      this.#backdrop = { since, moving: moving.length, looks: showing(this.#settled(time, ALL_SLOTS), above) };
    }
    return this.#backdrop.looks;
  }

  #stroke({ span, pose }: Posed): Stroke {
    return pose(() => this.#startOf(span));
  }

  #startOf({ step, entry }: Span): Float64Array {
    const known = this.#startValues.get(step);
    if (known?.entry === entry) return known.values;
    const { inherited, read, chart } = this.#found;
    const given = step.from ?? read.get(step);
    const at = (time: number, layout: Layout, moving: (range: SlotRange) => Look[]): Float64Array => {
      const range = { low: lowestSlot(layout), high: highestSlot(layout) };
      return sample([...inherited, ...this.#settled(time, range), ...moving(range), ...(given ? [given] : [])], layout);
    };
    const earlier = entry - slack(entry);
    // A step that is under way counts as lit, whatever its levels at this very instant.
    const running = (range: SlotRange): Look[] =>
      spansIn(this.#timeline, earlier, earlier, range).map(({ step: { target } }) => ({
        ...target,
        values: target.values.map(() => 255),
      }));
    const values = fadeStart(
      step.target,
      chart,
      (layout) => at(entry + slack(entry), layout, () => []),
      (layout) => at(earlier, layout, running),
    );
    if (this.#startValues.size > 4 * this.#timeline.width) this.#startValues.clear();
    this.#startValues.set(step, { entry, values });
    return values;
  }
}

function poseAt(span: Span, time: number): Posed {
  return { span, pose: span.step.at(Math.max(0, time - span.start)) };
}

/** Of inherited levels, a timeline holds those on its own channels. The rest are other streams' business. */
function ownPart(inherited: readonly Look[], timeline: Timeline): Look {
  const layout = layoutOf(timeline);
  return definedPart(layout, sample(inherited, layout));
}
