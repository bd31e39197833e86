import { ignoreElements, Observable, takeWhile } from 'rxjs';
import type { Frame } from '../core/levels/frame.js';
import { describeTick, millisAt, type Tick } from '../time/tick.js';
import { slack } from '../core/timeline/endings.js';
import { timebase } from '../time/timebase.js';

/** Something that makes frames from events and the passing of time. */
export interface Performer<T> {
  /** An event takes effect at `time`, which is not after `now`. */
  event(event: T, time: number, now: Tick): void;
  /** Time has moved on; or has jumped back. */
  tick(now: Tick, hasJumpedBack: boolean): void;
  /** No more events will come. */
  end?(now: Tick): void;
  isBusy(): boolean;
}

/** An event that has just happened is acted on at once, up to this many seconds past the last tick. */
const LIVE = 0.1;
/** A time this many seconds away belongs to some other clock, and counts as now. */
const FOREIGN = 1e6;
const MAX_WAITING = 1_000_000;

/**
 * Runs a performer on events and ticks, in time order. A live event does not wait for the next tick: its own time is
 * the freshest there is. Completes when the events have and the performer is still, or when the clock does.
 */
export function perform<T>(
  events$: Observable<T>,
  clock$: Observable<number>,
  create: (emit: (frame: Frame) => void, fail: (error: unknown) => void) => Performer<T>,
): Observable<Frame> {
  return new Observable((subscriber) => {
    const fail = (error: unknown): void => subscriber.error(error);
    const performer = create((frame) => subscriber.next(frame), fail);
    const real = timebase();
    let waiting: T[] = [];
    /** An event came from well before the last tick. The clock may have gone back, which only its next tick can tell. */
    let isInDoubt = false;
    let tick: Tick | undefined;
    /** The last tick, or a live event since. */
    let now: Tick;
    let stream: 'open' | 'complete' | 'ended' = 'open';

    const moveTo = (time: number): Tick => {
      if (time > now.time) now = { time, millis: millisAt(now, time), second: now.second };
      return now;
    };
    const isOver = (): boolean => {
      if (stream === 'complete' && waiting.length === 0) {
        stream = 'ended';
        if (tick) performer.end?.(now);
      }
      return stream === 'ended' && !performer.isBusy();
    };

    const isLive = (event: T, time: number, last: Tick): boolean => {
      if ((isInDoubt ||= time < last.time - LIVE * last.second)) return false;
      if (time <= Math.max(last.time + slack(last.time), now.time)) return true;
      const age = real.now() - (event as { time: number }).time;
      return age >= 0 && age <= LIVE * 1000 && time <= last.time + LIVE * last.second;
    };

    const onEvent = (event: T): void => {
      const time = tick && timeOnClock(event, tick);
      if (time !== undefined && isLive(event, time, tick!)) performer.event(event, time, moveTo(time));
      else if (waiting.push(event) > MAX_WAITING) {
        throw new RangeError(`Over ${MAX_WAITING} events wait for their time: emit them as they fall due.`);
      }
    };

    const performDue = (next: Tick): void => {
      const isDue = (event: T): boolean => timeOnClock(event, next) <= next.time + slack(next.time);
      const due = waiting.filter(isDue).map((event) => ({ event, time: timeOnClock(event, next) }));
      if (due.length > 0) waiting = waiting.filter((event) => !isDue(event));
      for (const { event, time } of due.sort((a, b) => a.time - b.time)) {
        now = { ...next, time: Math.max(time, now.time) };
        performer.event(event, time, now);
      }
    };

    const onTick = (next: Tick): void => {
      const hasJumpedBack = tick !== undefined && next.time < tick.time;
      if (hasJumpedBack) performer.tick(next, true);
      if (hasJumpedBack || !tick) now = { ...next, time: tick ? next.time : -Infinity };
      tick = next;
      isInDoubt = false;
      if (waiting.length > 0) performDue(next);
      now = now.time > next.time ? { ...next, time: now.time } : next;
      if (!hasJumpedBack) performer.tick(now, false);
    };

    const guarded = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        fail(error);
      }
    };
    subscriber.add(
      events$.subscribe({
        next: (event) => guarded(() => onEvent(event)),
        error: fail,
        complete() {
          stream = 'complete';
          guarded(() => isOver() && subscriber.complete());
        },
      }),
    );
    const wantsMore = (time: number): boolean => {
      onTick(describeTick(time));
      return !isOver() && !subscriber.closed;
    };
    if (!subscriber.closed) clock$.pipe(takeWhile(wantsMore), ignoreElements()).subscribe(subscriber);
  });
}

/** An event's `time` is in the clock's unit, or else, as with live MIDI on a beat clock, in real milliseconds. */
function timeOnClock(event: unknown, tick: Tick): number {
  const time = (event as { time?: unknown } | null | undefined)?.time;
  if (typeof time !== 'number' || !Number.isFinite(time)) return tick.time;
  const secondsAway = Math.abs(time - tick.time) / tick.second;
  const realSecondsAway = Math.abs(time - tick.millis) / 1000;
  if (realSecondsAway < Math.min(secondsAway, 1)) return tick.time + ((time - tick.millis) * tick.second) / 1000;
  return secondsAway < FOREIGN ? time : tick.time;
}
