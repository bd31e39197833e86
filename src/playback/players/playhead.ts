import type { Recipe } from '../../core/levels/frame.js';
import type { Layout } from '../../core/levels/layout.js';
import { readLook } from '../../core/levels/level-reader.js';
import type { Look } from '../../core/levels/look.js';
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

/** What the steps that fade from a sink or a frame find there now. */
export function readStage(timeline: Timeline): Map<Step, Look> {
  return new Map(stageReaders(timeline).map((step) => [step, readLook(step.fromStage!, step.target.layout)]));
}

/** One playing of a timeline: turns ticks into the frames that are due. */
export class Playhead {
  readonly start: Moment;
  readonly #timeline: Timeline;
  readonly #isHeir: boolean;
  readonly #renderer: Renderer;
  /** Ends up to here have been given. */
  #reached = -Infinity;
  #lastFrame?: Recipe;

  constructor(timeline: Timeline, { start, isHeir, levels, lapShift }: Opening, read = readStage(timeline)) {
    const pinned = pinnedStart(timeline);
    this.start = pinned === undefined ? start : { origin: pinned, offset: lapShift };
    this.#timeline = unpin(timeline, this.start.origin - lapShift, this.start.offset);
    this.#isHeir = isHeir;
    this.#renderer = new Renderer(this.#timeline, { inherited: levels, read });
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
    const isLate = this.#reached === -Infinity && !this.#isHeir && now > tick.second;
    this.#reached = due;
    this.#lastFrame = recipes.at(-1) ?? this.#lastFrame;
    return isLate ? recipes.slice(-1) : recipes;
  }

  #forward(tick: Tick, now: number, margin: number): Recipe[] {
    const due = now + margin;
    const { from, spans } = this.#recent(now - tick.second - margin, now - margin, due);
    const recipes: Recipe[] = [];
    const foldAt = from > this.#reached ? lastEnd(this.#timeline, from) : -Infinity;
    if (foldAt > this.#reached) recipes.push(this.#endState(tick, foldAt));

    const given = Math.max(this.#reached, from);
    const ended = spans.filter(({ end }) => end > given && end <= due).sort((a, b) => a.end - b.end);
    for (let i = 0; i < ended.length;) {
      const { end } = ended[i];
      const layouts: Layout[] = [];
      for (; i < ended.length && ended[i].end <= end + slack(end); i++) layouts.push(ended[i].step.target.layout);
      recipes.push(this.#endState(tick, end, layouts));
    }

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
    const released = this.#lastFrame?.strokes().map(({ layout }) => layout) ?? [];
    if (due < 0 && released.length === 0) return [];
    const spans = spansIn(this.#timeline, now - margin, due, ALL_SLOTS);
    const end = spans.findLast((span) => span.end <= due)?.end;
    const present = this.#present(tick, now, due, end === undefined && due >= 0 ? spans : []);
    const strokes = due < 0 ? () => [] : end === undefined ? present.strokes : this.#renderer.atEnd(end);
    return [{ ...present, strokes, released, source: undefined }];
  }

  #present({ time, millis }: Tick, now: number, due: number, spans: readonly Span[]): Recipe {
    const running = spans.filter(({ end }) => end > due);
    return { time, millis, isEndState: false, source: this, strokes: this.#renderer.between(now, due, running) };
  }

  #endState(tick: Tick, end: number, ended?: readonly Layout[]): Recipe {
    const time = this.start.origin + (this.start.offset + end);
    return {
      time,
      millis: millisAt(tick, time),
      isEndState: true,
      source: this,
      strokes: this.#renderer.atEnd(end),
      ended,
    };
  }
}
