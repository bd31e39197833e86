import type { Recipe } from '../core/levels/frame.js';
import type { Chart } from '../core/mixing/chart.js';
import type { Moment } from '../time/moment.js';
import type { Tick } from '../time/tick.js';
import type { During, Left, Surroundings } from './found.js';

/** Turns the passing of time, and any events, into frames. `play` makes one at the first tick, and calls the rest. */
export interface Player<Event = never> {
  /** Time has moved on; or has jumped back, which `own-time.ts` explains. */
  advance(now: Tick, hasJumpedBack: boolean): void;
  /** An event takes effect at `time`, which is not after `now`. */
  take?(event: Event, time: number, now: Tick): void;
  /** No more events will come. */
  end?(now: Tick): void;
  /** The stream completes when this is false and the events have ended. */
  isBusy(): boolean;
  /** What it leaves on stage for the stream that follows. */
  levels(): readonly Left[];
  /** Its exact start and end, if it knows them. By default it lasts from its opening to its last frame. */
  readonly span?: { readonly start: Moment; readonly end: Moment };
  /** The stream is over, for whatever reason. */
  stop?(): void;
}

/** What a player finds when it begins. */
export interface Opening {
  /** The first tick, or the end of the stream before, or a time that `startAt` pinned. */
  readonly start: Moment;
  /** Whether it goes on from the stream before, and so must play all that has fallen due since. */
  readonly isHeir: boolean;
  /** The levels that the stream before left. */
  readonly levels: readonly Left[];
  /** In a scene or a cue: what is showing around the stream, at the moment of asking. */
  readonly around?: () => Surroundings;
  /** In a lap of `repeat`: how far pinned times have moved since the first. */
  readonly lapShift?: number;
  readonly chart: Chart;
}

/** A player's way out. Nothing leaves until the player's method has returned, so a listener may send events at once. */
export interface Outbox {
  readonly emit: (recipe: Recipe) => void;
  /** Runs work after all that is already waiting. What it throws ends the stream. */
  readonly enqueue: (work: () => void) => void;
  /** The present tick, for a stream that the player starts to join in on. */
  readonly during: () => During;
}
