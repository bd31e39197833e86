import type { Observable, OperatorFunction } from 'rxjs';
import { check } from '../core/check.js';
import type { Frame } from '../core/levels/frame.js';
import { knownDuration } from '../core/timeline/pins.js';
import type { Timeline } from '../core/timeline/timeline.js';
import { play } from './play.js';
import { Playhead } from './players/playhead.js';
import { readStage } from './read-stage.js';
import { deferOn } from './retries.js';

/** An operator from a clock to frames. It keeps no state: one value can play many times at once. */
export interface Animation extends OperatorFunction<number, Frame> {
  /** In the clock's unit; `Infinity` if it never ends. */
  readonly duration: number;
}

/** A property, not a WeakMap, which would make every collection slower while a long show is built. */
const TIMELINE = Symbol('timeline');
/** What each stream that comes straight from an animation plays, for `reshape`. */
const streams = new WeakMap<object, { timeline: Timeline; clock$: Observable<number> }>();

export function animationOf(timeline: Timeline): Animation {
  const operator = (clock$: Observable<number>): Observable<Frame> => {
    const frames$ = deferOn(clock$, () => playTimeline(timeline, clock$));
    streams.set(frames$, { timeline, clock$ });
    return frames$;
  };
  operator.duration = knownDuration(timeline);
  operator[TIMELINE] = timeline;
  return operator;
}

function playTimeline(timeline: Timeline, clock$: Observable<number>): Observable<Frame> {
  const read = readStage(timeline);
  return play(clock$, (opening, { emit }) => {
    const playhead = new Playhead(timeline, opening, read);
    return {
      span: playhead,
      advance: (now) => playhead.advance(now).forEach(emit),
      isBusy: () => !playhead.isFinished,
      levels: () => playhead.finalLevels,
    };
  });
}

export function timelineOf(animation: Animation, what: string): Timeline {
  const timeline = (animation as { [TIMELINE]?: Timeline } | undefined)?.[TIMELINE];
  check(timeline !== undefined, what, animation, 'an animation, such as tween(…), hold(…) or repeat(n, animation)');
  return timeline;
}

/** For a part whose times count from the start of what it is in, and so cannot be pinned to the clock. */
export function unpinnedTimelineOf(animation: Animation, what: string): Timeline {
  const timeline = timelineOf(animation, what);
  if (!timeline.hasPins) return timeline;
  throw new RangeError(`The ${what} has a startAt() in it: place its parts with timeline(), and pin the whole.`);
}

/** The timelines of the arguments of `sequence` or `parallel`. */
export function timelinesOf(animations: readonly (Animation | readonly Animation[])[], call: string): Timeline[] {
  return animations.flat().map((animation, index) => timelineOf(animation, `step ${index + 1} of ${call}()`));
}

/**
 * Turns clock$.pipe(animation) into the same clock playing a changed timeline, which is how a piped `repeat` stays
 * seekable. Gives `undefined` if any other operator has come between.
 */
export function reshape<T>(
  source$: Observable<T>,
  change: (timeline: Timeline) => Timeline,
): Observable<T> | undefined {
  const stream = streams.get(source$);
  return stream && (animationOf(change(stream.timeline))(stream.clock$) as Observable<T>);
}
