import { warn } from '../../core/check.js';
import { getOrMake } from '../../core/kept.js';
import { channelsOf, NO_CHANNELS } from '../../core/levels/channels.js';
import type { Picture, Recipe } from '../../core/levels/frame.js';
import { joinRest, NO_REST, type Rest } from '../../core/levels/rest.js';
import { ALL_SLOTS } from '../../core/levels/slot-range.js';
import { sample } from '../../core/levels/sample.js';
import type { Chart } from '../../core/mixing/chart.js';
import { slack } from '../../core/times.js';
import { instantsOf, layoutsOf, recentlyPlayed, type Instant } from '../../core/score/instants.js';
import { pinnedStart, unpin } from '../../core/score/pins.js';
import { Renderer } from '../../core/score/renderer.js';
import { lastEnd, spansIn, type Span } from '../../core/score/search.js';
import { drivesAny } from '../../core/score/step.js';
import { hasFixedEnd, layoutOf } from '../../core/score/score.js';
import type { Score } from '../../core/score/model.js';
import { momentAt, type Moment } from '../../time/moment.js';
import { millisAt, type Tick } from '../../time/tick.js';
import { foundBy, leftBy, type Left, type Surroundings } from '../found.js';
import type { Opening } from '../player.js';
import { readStage } from '../read-stage.js';

/**
 * For the last few end states of a tick, running effects are asked for their levels at once, while their inputs still
 * hold. For earlier ones that waits until someone renders them: each call may cost as much as a whole frame.
 */
const MAX_ASKED = 4;
/** In seconds. A show that was over this long before its first tick was written for a clock with another zero. */
const YEAR = 365 * 86_400;

/** One playing of a score: turns ticks into the frames that are due. */
export class Playhead {
  readonly start: Moment;
  readonly #score: Score;
  readonly #isHeir: boolean;
  readonly #isLap: boolean;
  readonly #renderer: Renderer;
  readonly #rest?: Picture['rest'];
  /** Ends up to here have been given. */
  #reached = -Infinity;
  #lastFrame?: Recipe;
  #lastTick?: Tick;
  /** The steps under way, and the time until which no step starts or ends. Most ticks then need no search. */
  #running: readonly Span[] = [];
  #steadyUntil = -Infinity;
  readonly #isPlain: boolean;

  constructor(score: Score, opening: Opening, read = readStage(score)) {
    const { start, isHeir, levels, around, lapShift, chart } = opening;
    const pinned = pinnedStart(score);
    this.start = pinned === undefined ? start : { origin: pinned, offset: lapShift ?? 0 };
    this.#score = unpin(score, this.start.origin - (lapShift ?? 0), this.start.offset);
    this.#isHeir = isHeir;
    this.#isPlain = !score.hasPins && !score.hasSections;
    this.#isLap = lapShift !== undefined;
    this.#renderer = new Renderer(this.#score, { ...foundBy(score, levels, around?.()), read, chart });
    const rest = score.letsGo || score.chart ? joinRest(chart.rest, restOf(score)) : undefined;
    this.#rest = rest && (() => rest);
  }

  /** For an animation that a player starts on an event: it plays from `time`, and follows no stream. */
  static startingAt(time: number, score: Score, chart: Chart, around: Surroundings, levels: Left[] = []): Playhead {
    return new Playhead(score, { start: momentAt(time), isHeir: false, levels, around: () => around, chart });
  }

  get isFinished(): boolean {
    return this.#reached >= this.#score.duration;
  }

  /** The scheduled end. */
  get end(): Moment {
    return { origin: this.start.origin, offset: this.start.offset + this.#score.duration };
  }

  /** What is left on stage at the end. */
  get finalLevels(): readonly Left[] {
    if (!hasFixedEnd(this.#score)) return leftBy(this.#lastFrame!);
    return this.#score.final.map(({ step }) => step.target);
  }

  /** The end states that fell due since the last tick, then the present frame. */
  advance(tick: Tick): Recipe[] {
    // `now` counts from the score's start. Ends up to `due`, which allows for rounding, count as reached.
    const now = tick.time - this.start.origin - this.start.offset;
    const margin = slack(Math.max(Math.abs(tick.time), Math.abs(now)));
    const due = now + margin;
    const recipes = due < this.#reached - margin ? this.#back(tick, now, margin) : this.#forward(tick, now, margin);
    // Joining a show that is well under way must not flash through the steps that it has just played.
    const last = this.#lastTick;
    const isLate = !last && !this.#isHeir && now > tick.second;
    if (isLate && !this.#isLap) this.#warnIfLongOver(now, tick);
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

  /** A show that is pinned to song time but played on `clock()` would stay dark with no word of why. */
  #warnIfLongOver(now: number, { second }: Tick): void {
    const end = lastEnd(this.#score, now);
    const isMoving = spansIn(this.#score, now, now, ALL_SLOTS).some(({ step }) => drivesAny(step));
    if (end < 0 || now - end < YEAR * second || isMoving) return;
    warn(
      'A show pinned by startAt() was over years ago, since clock() counts from 1970: for times in a song, use transport().',
    );
  }

  #forward(tick: Tick, now: number, margin: number): Recipe[] {
    const due = now + margin;
    if (due < this.#steadyUntil && now - margin > this.#reached) return [this.#present(tick, now, due)];
    const { from, spans, ends } = recentlyPlayed(
      this.#score,
      Math.max(this.#reached, now - tick.second - margin),
      now - margin,
      due,
    );
    const recipes: Recipe[] = [];
    // Ends that are too old or too many to be given one by one become a single end state, at the last of them.
    const foldAt = from > this.#reached ? lastEnd(this.#score, from) : -Infinity;
    // The levels of long ago must not be forced on to the wire if a step has moved on from them since.
    const isStale = foldAt < from - tick.second && spans.some(({ step }) => drivesAny(step));
    if (foldAt > this.#reached && !isStale) recipes.push(this.#endState(tick, foldAt, this.#renderer.atEnd(foldAt)));

    const given = Math.max(this.#reached, from);
    const instants = ends.length > 0 ? instantsOf(ends.filter(({ time }) => time > given)) : [];
    const live = instants.length > 0 ? spans.filter(({ step }) => step.asksUser) : [];
    for (let i = 0; i < instants.length; i++) {
      for (const recipe of this.#endStates(tick, instants[i], i < instants.length - MAX_ASKED ? [] : live))
        recipes.push(recipe);
    }

    const isAtEnd = ends.some(({ time }) => time >= now - margin);
    const isPlaying = due >= 0 && due < this.#score.duration;
    this.#noteRunning(spans, due);
    if (isPlaying && !isAtEnd) recipes.push(this.#present(tick, now, due));
    // What was let go in a stretch that has been jumped over must still be given up.
    const hasSkipped = from > this.#reached && this.#lastFrame && this.#score.letsGo;
    if (hasSkipped && recipes.length > 0) recipes[0] = { ...recipes[0], released: this.#rest!().idle };
    return recipes;
  }

  /** The end state of an instant. If a level peaks just before it, as in a reversed flash, the peak gets one first. */
  #endStates(tick: Tick, { time, ends }: Instant, askNow: readonly Span[]): Recipe[] {
    const strokes = this.#renderer.atEnd(time, askNow);
    const end = this.#endState(tick, time, strokes, layoutsOf(ends));
    if (!this.#score.hasSections) return [end];
    const [gone, peaking] = [layoutsOf(ends, 'letsGo'), layoutsOf(ends, 'mayPeak')];
    const last = gone.length > 0 ? { ...end, released: channelsOf(gone) } : end;
    if (peaking.length === 0 || time <= 0) return [last];
    const before = this.#renderer.view(time, 'before');
    const peaks = peaking.filter((layout) => {
      const after = sample(strokes(), layout);
      return sample(before(), layout).some((level, i) => Math.abs(level - after[i]) > 0.5);
    });
    return peaks.length > 0 ? [this.#endState(tick, time, before, peaks), last] : [last];
  }

  /** After a backward seek: lets go of all that was showing, and gives the levels of the new place. */
  #back(tick: Tick, now: number, margin: number): Recipe[] {
    const due = now + margin;
    const released = channelsOf(this.#lastFrame?.strokes() ?? []);
    if (due < 0 && released.isEmpty) return [];
    const { spans, ends } = recentlyPlayed(this.#score, now - margin, now - margin, due);
    const end = ends.at(-1)?.time;
    this.#noteRunning(end === undefined && due >= 0 ? spans : [], due);
    const present = this.#present(tick, now, due);
    const strokes = due < 0 ? () => [] : end === undefined ? present.strokes : this.#renderer.atEnd(end, spans);
    return [{ ...present, strokes, released }];
  }

  #noteRunning(spans: readonly Span[], due: number): void {
    const running = (this.#running = spans.filter(({ end }) => end > due));
    // A step starts only as another ends, unless it is pinned or inside a section.
    const isKnown = this.#isPlain && running.length > 0;
    this.#steadyUntil = isKnown ? running.reduce((first, { end }) => Math.min(first, end), Infinity) : -Infinity;
  }

  #present({ time, millis }: Tick, now: number, due: number): Recipe {
    return {
      time,
      millis,
      isEndState: false,
      source: this,
      strokes: this.#renderer.between(now, due, this.#running),
      rest: this.#rest,
    };
  }

  #endState(tick: Tick, end: number, strokes: Picture['strokes'], ended?: Recipe['ended']): Recipe {
    const time = this.start.origin + (this.start.offset + end);
    const millis = millisAt(tick, time);
    return {
      time,
      millis,
      tickMillis: Math.max(tick.millis, millis),
      isEndState: true,
      source: this,
      strokes,
      ended,
      rest: this.#rest,
    };
  }
}

const knownRests = new WeakMap<Score, Rest>();

/** Any channel of a score that lets go may be idle. */
function restOf(score: Score): Rest {
  const { letsGo, chart } = score;
  return getOrMake(knownRests, score, () => ({
    idle: letsGo ? channelsOf([layoutOf(score)]) : NO_CHANNELS,
    home: (chart?.rest ?? NO_REST).home,
  }));
}

/** Whether a clock has moved over a second further than real time has. After a stall the two move together. */
function isSeek(last: Tick, tick: Tick): boolean {
  return millisAt(tick, last.time) < last.millis - 1000 && tick.time - last.time > last.second;
}
