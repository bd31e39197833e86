import { isDue } from '../core/times.js';
import { tickAt, type Tick } from '../time/tick.js';
import { timebase } from '../time/timebase.js';

/** An event that has just happened is acted on at once, up to this many seconds past the last tick. */
const LIVE = 0.1;
/** A time this many seconds away belongs to some other clock, and counts as now. */
const FOREIGN = 1e6;
const MAX_WAITING = 1_000_000;

/** Puts events and ticks in time order. A live event does not wait for the next tick: its own time is the freshest. */
export class Agenda<Event> {
  /** The last tick, or a live event since. */
  now?: Tick;
  readonly #take: (event: Event, time: number, now: Tick) => void;
  readonly #real = timebase();
  #waiting: Event[] = [];
  #tick?: Tick;
  /** An event came from well before the last tick. The clock may have gone back, which only its next tick can tell. */
  #isInDoubt = false;

  constructor(take: (event: Event, time: number, now: Tick) => void) {
    this.#take = take;
  }

  get isEmpty(): boolean {
    return this.#waiting.length === 0;
  }

  add(event: Event): void {
    const tick = this.#tick;
    const time = tick ? (timeOnClock(event, tick) ?? tick.time) : NaN;
    if (tick && this.#isLive(event, time, tick)) this.#take(event, time, this.#moveTo(tick, time));
    else if (this.#waiting.push(event) > MAX_WAITING) {
      throw new RangeError(`Over ${MAX_WAITING} events wait for their time: emit them as they fall due.`);
    }
  }

  hasJumpedBack(next: Tick): boolean {
    return this.#tick !== undefined && next.time < this.#tick.time;
  }

  /** Takes the events that are due by a tick, those with no time of their own at `untimed`. Gives the new present. */
  advance(next: Tick, untimed: number): Tick {
    if (this.hasJumpedBack(next)) this.now = next;
    this.#tick = next;
    this.#isInDoubt = false;
    if (!this.isEmpty) {
      const timed = this.#waiting.map((event) => ({ event, time: timeOnClock(event, next) ?? untimed }));
      const due = timed.filter(({ time }) => isDue(time, next.time)).sort((a, b) => a.time - b.time);
      this.#waiting = timed.filter(({ time }) => !isDue(time, next.time)).map(({ event }) => event);
      for (const { event, time } of due) {
        this.#take(event, time, this.#moveTo(next, time));
      }
    }
    return this.#moveTo(next, next.time);
  }

  /** Between two ticks the present never moves back, so a late event cannot rewind a fade. */
  #moveTo(tick: Tick, wanted: number): Tick {
    return (this.now = tickAt(tick, Math.max(wanted, this.now?.time ?? wanted)));
  }

  /** Whether an event is acted on now, and does not wait for a tick. */
  #isLive(event: Event, time: number, last: Tick): boolean {
    this.#isInDoubt ||= time < last.time - LIVE * last.second;
    if (this.#isInDoubt) return false;
    if (isDue(time, last.time) || time <= this.now!.time) return true;
    // Its time is ahead of the last tick. That is a key pressed a moment ago, unless it was scheduled for later.
    const age = this.#real.now() - (event as { time: number }).time;
    return age >= 0 && age <= LIVE * 1000 && time <= last.time + LIVE * last.second;
  }
}

/** An event's `time` is in the clock's unit, or else, as with live MIDI on a beat clock, in real milliseconds. */
function timeOnClock(event: unknown, tick: Tick): number | undefined {
  const time = (event as { time?: unknown } | null | undefined)?.time;
  if (typeof time !== 'number' || !Number.isFinite(time)) return undefined;
  const secondsAway = Math.abs(time - tick.time) / tick.second;
  const realSecondsAway = Math.abs(time - tick.millis) / 1000;
  if (realSecondsAway < Math.min(secondsAway, 1)) return tick.time + ((time - tick.millis) * tick.second) / 1000;
  return secondsAway < FOREIGN ? time : undefined;
}
