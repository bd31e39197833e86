import { Observable, share, takeWhile, type Subscription } from 'rxjs';
import { check } from '../core/check.js';
import { frameOf, type Frame } from '../core/frame.js';
import type { Look } from '../core/look.js';
import { readLook } from '../core/level-reader.js';
import { describeTick, type Tick } from '../core/tick.js';
import { slack } from '../core/timeline/endings.js';
import { pinnedStart, unpin } from '../core/timeline/pins.js';
import { Playhead, type Moment } from '../core/timeline/playhead.js';
import type { Step } from '../core/timeline/step.js';
import { stageReaders, type Timeline } from '../core/timeline/timeline.js';
import { downstreamOf, inherit, leave } from './lineage.js';
import { handOver, offeredHandover, whenHandedOver, type Handover } from './handover.js';

/** Plays a timeline against a clock. Every animation ends up here. */
export function play(timeline: Timeline, clock$: Observable<number>): Observable<Frame> {
  return new Observable<Frame>((subscriber) => {
    const downstream = downstreamOf(subscriber);
    const handover = inherit(downstream, offeredHandover());
    // An heir on the same clock has missed the tick that is going round, and must not hear it twice.
    const { tick: missed, ticks$ } =
      handover.during?.clock$ === clock$ ? handover.during : { tick: undefined, ticks$: clock$.pipe(share()) };
    const opening = { inherited: handover.levels, read: readStage(timeline) };
    let playing: { playhead: Playhead; start: Moment } | undefined;
    let isFinished = false;

    const begin = (tick: Tick): { playhead: Playhead; start: Moment } => {
      const start = startOf(timeline, handover, clock$, tick);
      const unpinned = unpin(timeline, start.origin - handover.pinShift, start.offset);
      return { playhead: new Playhead(unpinned, start, opening), start };
    };

    /** Tells whether more ticks are wanted. */
    const advance = (tick: Tick): boolean => {
      const followsEndState = !playing && handover.during !== undefined && !handover.isPinned;
      const isJoining = !playing && handover.during === undefined;
      const { playhead, start } = (playing ??= begin(tick));
      const isAtStart = followsEndState && start === handover.start && isSameInstant(start, tick.time);
      // Joining a show that is well under way must not flash through the steps that it has just played.
      const isLate = isJoining && tick.time - start.origin - start.offset > tick.second;
      for (const recipe of playhead.advance(tick).slice(isLate ? -1 : 0)) {
        if (recipe.isEndState || !isAtStart) subscriber.next(frameOf(recipe));
      }
      if (!playhead.isFinished || subscriber.closed || isFinished) return !subscriber.closed;

      isFinished = true;
      const { end, finalLevels: levels } = playhead;
      const during = { tick, clock$, ticks$ };
      const next = { ...handover, start: end, isPinned: false, levels, during };
      handover.report?.({ start, end, levels, during });
      leave(downstream, next);
      handOver(next, () => subscriber.complete());
      return false;
    };

    let ticks: Subscription | undefined;
    whenHandedOver(() => {
      try {
        if (subscriber.closed || (missed && !advance(missed))) return;
      } catch (error) {
        return subscriber.error(error);
      }
      const isReplayed = (time: number): boolean => !ticks && missed !== undefined && time <= missed.time;
      ticks = ticks$.pipe(takeWhile((time) => isReplayed(time) || advance(checkTick(time)))).subscribe({
        error: (error) => subscriber.error(error),
        complete() {
          if (subscriber.closed) return;
          handover.report?.(undefined);
          subscriber.complete();
        },
      });
    });
    // A finished animation lets go of the clock only after its heirs have taken hold, so a shared clock runs on.
    return () => isFinished || ticks?.unsubscribe();
  });
}

function startOf(timeline: Timeline, handover: Handover, clock$: Observable<number>, first: Tick): Moment {
  const pinned = pinnedStart(timeline);
  if (pinned !== undefined) return { origin: pinned, offset: handover.pinShift };
  const { start, during, isPinned } = handover;
  const isSameTime = isPinned || !during || during.clock$ === clock$ || carriesOn(during.tick, first);
  return start && isSameTime ? start : { origin: first.time, offset: 0 };
}

/** Whether another clock tells the same time, as two calls of `clock()` do, rather than beats or timecode. */
function carriesOn(last: Tick, first: Tick): boolean {
  return first.second === last.second && first.time >= last.time && first.time - last.time <= last.second;
}

function isSameInstant({ origin, offset }: Moment, time: number): boolean {
  return Math.abs(time - origin - offset) <= slack(time);
}

function checkTick(time: number): Tick {
  check(
    Number.isFinite(time),
    'time from the clock',
    time,
    'a clock such as clock(), and join animations with sequence()',
  );
  return describeTick(time);
}

function readStage(timeline: Timeline): Map<Step, Look> {
  return new Map(stageReaders(timeline).map((step) => [step, readLook(step.fromStage!, step.target.layout)]));
}
