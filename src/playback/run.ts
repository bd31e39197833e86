import { share, takeWhile, type Observable, type Subscriber, type Subscription, type TeardownLogic } from 'rxjs';
import { check } from '../core/check.js';
import { frameOf, type Frame, type Recipe } from '../core/levels/frame.js';
import type { Look } from '../core/levels/look.js';
import { describeTick, type Tick } from '../time/tick.js';
import { slack } from '../core/timeline/endings.js';
import type { Moment } from './players/playhead.js';
import { handOver, offeredHandover, whenHandedOver, type Handover } from './handover.js';
import { downstreamOf, inherit, leave } from './lineage.js';

/** Something that plays from a start to an end. */
export interface Player {
  readonly start: Moment;
  /** The frames that are due. */
  advance(tick: Tick): Recipe[];
  readonly isFinished: boolean;
  /** The scheduled end, and what is left on stage then. */
  readonly end: Moment;
  readonly finalLevels: readonly Look[];
}

/** Makes a player at its first tick, given the start that it takes over, if any. */
export type Begin = (first: Tick, start: Moment | undefined, handover: Handover) => Player;

/** Runs a player on a clock. It takes over from the one before it in a `concat` or `repeat`, and hands on in turn. */
export function run(clock$: Observable<number>, subscriber: Subscriber<Frame>, begin: Begin): TeardownLogic {
  const downstream = downstreamOf(subscriber);
  const handover = inherit(downstream, offeredHandover());
  // An heir on the same clock has missed the tick that is going round, and must not hear it twice.
  const { tick: missed, ticks$ } =
    handover.during?.clock$ === clock$ ? handover.during : { tick: undefined, ticks$: clock$.pipe(share()) };
  let player: Player | undefined;
  let isFinished = false;

  /** Tells whether more ticks are wanted. */
  const advance = (tick: Tick): boolean => {
    const isFirst = !player;
    player ??= begin(tick, startOf(handover, clock$, tick), handover);
    const { start } = player;
    const before = isFirst ? handover.during : undefined;
    const followsEndState = before && isSameInstant(before.end, tick.time) && isSameInstant(start, tick.time);
    // Joining a show that is well under way must not flash through the steps that it has just played.
    const isLate = isFirst && !before && tick.time - start.origin - start.offset > tick.second;
    for (const recipe of player.advance(tick).slice(isLate ? -1 : 0)) {
      if (recipe.isEndState || !followsEndState) subscriber.next(frameOf(recipe));
    }
    if (!player.isFinished || subscriber.closed || isFinished) return !subscriber.closed;

    isFinished = true;
    const { end, finalLevels: levels } = player;
    const during = { end, tick, clock$, ticks$ };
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
  // A finished player lets go of the clock only after its heirs have taken hold, so a shared clock runs on.
  return () => isFinished || ticks?.unsubscribe();
}

function startOf({ start, during, isPinned }: Handover, clock$: Observable<number>, first: Tick): Moment | undefined {
  const isSameTime = isPinned || !during || during.clock$ === clock$ || carriesOn(during.tick, first);
  return isSameTime ? start : undefined;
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
