// RxJS completion carries no time. But `concat` and `repeat` subscribe to what comes next inside the `complete()` call,
// so for the length of that call an animation can offer its scheduled end, and its levels, to whatever starts.
import type { Observable } from 'rxjs';
import type { Look } from '../core/levels/look.js';
import type { Tick } from '../time/tick.js';
import type { Moment } from './players/playhead.js';

/** What an animation takes over from the code that subscribes to it. */
export interface Handover {
  /** When to start, if not at the first tick. */
  readonly start?: Moment;
  /** Whether `start` comes from `startAt`, and so holds on any clock. */
  readonly isPinned?: boolean;
  /** When the animation before finished. */
  readonly during?: During;
  readonly levels: readonly Look[];
  /** How far pinned times have moved, in the later laps of a `repeat`. */
  readonly pinShift: number;
  /** Tells an enclosing `repeat` of each animation that finishes, or of `undefined` if its clock ran out. */
  readonly report?: (played: Played | undefined) => void;
}

export interface During {
  /** Its scheduled end. */
  readonly end: Moment;
  readonly tick: Tick;
  readonly clock$: Observable<number>;
  /** The running subscription to that clock. An heir takes it over, so that a cold clock does not start again. */
  readonly ticks$: Observable<number>;
}

/** An animation that has played to its end. */
export interface Played {
  readonly start: Moment;
  readonly end: Moment;
  readonly during: During;
  readonly levels: readonly Look[];
}

export const NO_HANDOVER: Handover = { levels: [], pinShift: 0 };

let offered = NO_HANDOVER;
let heirs: (() => void)[] | undefined;

export function offeredHandover(): Handover {
  return offered;
}

/** Offers a handover to the animations that `action` subscribes to. */
export function offer<T>(handover: Handover, action: () => T): T {
  const outer = offered;
  offered = handover;
  try {
    return action();
  } finally {
    offered = outer;
  }
}

/** Completes a stream with a handover on offer, then starts its heirs: in a loop, so that no chain grows the stack. */
export function handOver(handover: Handover, complete: () => void): void {
  if (heirs) return offer(handover, complete);
  const queue: (() => void)[] = (heirs = []);
  try {
    offer(handover, complete);
    while (queue.length > 0) for (const begin of queue.splice(0)) offer(NO_HANDOVER, begin);
  } finally {
    heirs = undefined;
  }
}

/** Begins an animation now; or, if it is an heir, once the completion that it follows has returned. */
export function whenHandedOver(begin: () => void): void {
  if (heirs && offered.during) heirs.push(begin);
  else offer(NO_HANDOVER, begin);
}
