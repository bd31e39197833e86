import { warn } from '../../core/check.js';
import type { Recipe } from '../../core/levels/frame.js';
import type { Layout } from '../../core/levels/layout.js';
import { readLook } from '../../core/levels/level-reader.js';
import type { Look } from '../../core/levels/look.js';
import { layoutOfAll, unite } from '../../core/levels/stroke.js';
import { dimmedChannels } from '../../core/mixing/fade-start.js';
import { ALL_SLOTS } from '../../core/levels/slot-range.js';
import type { Moment } from '../../time/moment.js';
import { millisAt, type Tick } from '../../time/tick.js';
import { slack } from '../../core/timeline/endings.js';
import { pinnedStart, unpin } from '../../core/timeline/pins.js';
import { Renderer } from '../../core/timeline/renderer.js';
import { lastEnd, spansIn, type Span } from '../../core/timeline/search.js';
import type { Step } from '../../core/timeline/step.js';
import { stageReaders, type Timeline } from '../../core/timeline/timeline.js';
import type { Opening } from '../player.js';

/** The most end states that one tick gives, besides those of steps running side by side. Older ones fold into one. */
const MAX_ENDS_PER_TICK = 10_000;
/** Users' functions are asked at once for this many end states of a tick. Each may cost a whole picture. */
const MAX_ASKED = 4;
/** In seconds. A show that was over this long before its first tick was written for a clock with another zero. */
const YEAR = 365 * 86_400;

/** What the steps that fade from a sink or a frame find there now. */
export function readStage(timeline: Timeline): Map<Step, Look> {
  return new Map(
    stageReaders(timeline).map((step) => [step, readLook(step.fromStage!, withLamps(step.target.layout))]),
  );
}

/** The first fade of a virtual dimmer depends on whether the channels under it are lit. */
function withLamps(layout: Layout): Layout {
  const dimmed = dimmedChannels(layout);
  return dimmed.slots.length > 0 ? unite([dimmed, layout]) : layout;
}

/** One playing of a timeline: turns ticks into the frames that are due. */
export class Playhead {
  readonly start: Moment;
  readonly #timeline: Timeline;
  readonly #isHeir: boolean;
  readonly #isLap: boolean;
  readonly #renderer: Renderer;
  /** Ends up to here have been given. */
  #reached = -Infinity;
  #lastFrame?: Recipe;
  #lastTick?: Tick;

  constructor(timeline: Timeline, { start, isHeir, levels, lapShift, chart }: Opening, read = readStage(timeline)) {
    const pinned = pinnedStart(timeline);
    this.start = pinned === undefined ? start : { origin: pinned, offset: lapShift ?? 0 };
    this.#timeline = unpin(timeline, this.start.origin - (lapShift ?? 0), this.start.offset);
    this.#isHeir = isHeir;
    this.#isLap = lapShift !== undefined;
    this.#renderer = new Renderer(this.#timeline, { inherited: levels, read, chart });
  }

  get isFinished(): boolean {
    return this.#reached >= this.#timeline.duration;
  }

  /** The scheduled end. */
  get end(): Moment {
    return { origin: this.start.origin, offset: this.start.offset + this.#timeline.duration };
  }

  /** What is left on stage at the end. */
  get finalLevels(): Look[] {
    return this.#timeline.final.map(({ step }) => step.target);
  }

  /** The end states that fell due since the last tick, then the present frame. */
  advance(tick: Tick): Recipe[] {
    const now = tick.time - this.start.origin - this.start.offset;
    const margin = slack(Math.max(Math.abs(tick.time), Math.abs(now)));
    const due = now + margin;
    const recipes = due < this.#reached - margin ? this.#back(tick, now, margin) : this.#forward(tick, now, margin);
    // Joining a show that is well under way must not flash through the steps that it has just played.
    const last = this.#lastTick;
    const isLate = !last && !this.#isHeir && now > tick.second;
    if (isLate && !this.#isLap) this.#checkZero(now, tick);
    this.#lastTick = tick;
    this.#reached = due;
    this.#lastFrame = recipes.at(-1) ?? this.#lastFrame;
    if (isLate) return recipes.slice(-1);
    // Nor must a seek force the steps that it jumped over on to the wire.
    const hasSought = last !== undefined && isSeek(last, tick);
    return hasSought
      ? recipes.map((recipe, i) => (i + 1 < recipes.length ? { ...recipe, ended: [] } : recipe))
      : recipes;
  }

  #checkZero(now: number, { second }: Tick): void {
    const end = lastEnd(this.#timeline, now);
    const isMoving = spansIn(this.#timeline, now, now, ALL_SLOTS).some(({ step }) => step.target.values.length > 0);
    if (end < 0 || now - end < YEAR * second || isMoving) return;
    warn(
      'A show pinned by startAt() was over years ago, since clock() counts from 1970: for times in a song, use transport().',
    );
  }

  #forward(tick: Tick, now: number, margin: number): Recipe[] {
    const due = now + margin;
    const { from, spans } = this.#recent(now - tick.second - margin, now - margin, due);
    const recipes: Recipe[] = [];
    const foldAt = from > this.#reached ? lastEnd(this.#timeline, from) : -Infinity;
    // The levels of long ago must not be forced on to the wire if a step has moved on from them since.
    const isStale = foldAt < from - tick.second && spans.some(({ step }) => step.target.values.length > 0);
    if (foldAt > this.#reached && !isStale) recipes.push(this.#endState(tick, foldAt, []));

    const given = Math.max(this.#reached, from);
    const ended = spans.filter(({ end }) => end > given && end <= due).sort((a, b) => a.end - b.end);
    const instants: { end: number; layouts: Layout[] }[] = [];
    for (let i = 0; i < ended.length;) {
      const { end } = ended[i];
      const layouts: Layout[] = [];
      for (; i < ended.length && ended[i].end <= end + slack(end); i++) layouts.push(ended[i].step.target.layout);
      instants.push({ end, layouts });
    }
    const live = instants.length > 0 ? spans.filter(({ step }) => step.asksUser) : [];
    instants.forEach(({ end, layouts }, i) => {
      recipes.push(this.#endState(tick, end, i < instants.length - MAX_ASKED ? [] : live, layouts));
    });

    const isAtEnd = spans.some(({ end }) => end >= now - margin && end <= due);
    const isPlaying = due >= 0 && due < this.#timeline.duration;
    if (isPlaying && !isAtEnd) recipes.push(this.#present(tick, now, due, spans));
    return recipes;
  }

  /** The steps from the last tick until now; or from `horizon`, or later still, if there would be too many. */
  #recent(horizon: number, now: number, due: number): { from: number; spans: Span[] } {
    const limit = MAX_ENDS_PER_TICK + 3 * this.#timeline.width;
    for (let from = Math.max(this.#reached, horizon); ; from = (from + due) / 2) {
      const spans = spansIn(this.#timeline, Math.min(from, now), due, ALL_SLOTS, from < now ? limit : Infinity);
      if (spans.length <= limit || from >= now) return { from, spans };
    }
  }

  #back(tick: Tick, now: number, margin: number): Recipe[] {
    const due = now + margin;
    const released = layoutOfAll(this.#lastFrame?.strokes() ?? []);
    if (due < 0 && released.slots.length === 0) return [];
    const spans = spansIn(this.#timeline, now - margin, due, ALL_SLOTS);
    const end = spans.findLast((span) => span.end <= due)?.end;
    const present = this.#present(tick, now, due, end === undefined && due >= 0 ? spans : []);
    const strokes = due < 0 ? () => [] : end === undefined ? present.strokes : this.#renderer.atEnd(end, spans);
    return [{ ...present, strokes, released, source: undefined }];
  }

  #present({ time, millis }: Tick, now: number, due: number, spans: readonly Span[]): Recipe {
    const running = spans.filter(({ end }) => end > due);
    return { time, millis, isEndState: false, source: this, strokes: this.#renderer.between(now, due, running) };
  }

  #endState(tick: Tick, end: number, askNow: readonly Span[], ended?: readonly Layout[]): Recipe {
    const time = this.start.origin + (this.start.offset + end);
    return {
      time,
      millis: millisAt(tick, time),
      isEndState: true,
      source: this,
      strokes: this.#renderer.atEnd(end, askNow),
      ended,
    };
  }
}

/** Whether a clock has moved over a second further than real time has. After a stall the two move together. */
function isSeek(last: Tick, tick: Tick): boolean {
  return millisAt(tick, last.time) < last.millis - 1000 && tick.time - last.time > last.second;
}
