// What a player finds on stage, and what it leaves there.
import type { Observable } from 'rxjs';
import { channelsOf, type Channels } from '../core/levels/channels.js';
import type { Picture } from '../core/levels/frame.js';
import { restLooks } from '../core/levels/rest.js';
import { onlyOn, without, type Stroke } from '../core/levels/stroke.js';
import type { Found, Score } from '../core/score/model.js';
import { borrowedBy } from '../core/score/score.js';
import type { Moment } from '../time/moment.js';
import type { Tick } from '../time/tick.js';

/** What a player takes over from the one before it, or from the operator that starts it. */
export interface Handover {
  /** When to start, if not at the first tick. */
  readonly start?: Moment;
  /** Whether `start` comes from `startAt`, and so holds on any clock. */
  readonly isPinned?: boolean;
  /** When the player before began. */
  readonly began?: Moment;
  /** The real time of its last frame. */
  readonly lastMillis?: number;
  /** The tick at which it finished. The clock has already sent that tick, so an heir takes it from here. */
  readonly during?: During;
  readonly levels: readonly Left[];
  /** What those levels became on their way to the lights, if an operator such as a master changed them. */
  readonly shown?: readonly Left[];
  /** Where an heir's fades start, if not from `levels`: its own master will turn these into them. */
  readonly undimmed?: readonly Left[];
}

/** A running clock, and the tick of it that is being played. */
export interface During {
  readonly tick: Tick;
  readonly clock$: Observable<number>;
  /** The running subscription to that clock. An heir takes it over, so that a cold clock does not start again. */
  readonly ticks$: Observable<number>;
}

/** Levels that a stream has left for the next. */
export interface Left extends Stroke {
  /** Whether they are only the rest of channels that nothing drives. */
  readonly isRest?: boolean;
}

/** What the operator around a scene is showing on the scene's behalf. Its fades start from there. */
export interface Surroundings {
  readonly strokes: readonly Stroke[];
  /** Whether these go on showing beneath the scene, as a cue list's levels do, or make way for it. */
  readonly stays: boolean;
  /** What shows again where the scene lets go: all of these if they stay, or else what stays further out. */
  readonly lasting?: readonly Stroke[];
}

/** What was on stage before a player. On the channels that it has let go since, only what lasts beneath it is left. */
export function foundAround(
  { around, levels }: { around?: () => Surroundings; levels: readonly Left[] },
  idle: Channels,
): readonly Stroke[] {
  const { strokes = [], lasting = [] } = around?.() ?? {};
  return [...onlyOn(lasting, idle), ...without([...strokes, ...levels], idle)];
}

export function leftBy({ strokes, rest }: Picture): Left[] {
  const resting = rest ? restLooks(rest()) : [];
  return [...resting.map((look) => ({ ...look, isRest: true })), ...strokes()];
}

/**
 * What a score finds. It holds those levels on its own channels, but not on any that it only borrows, as a hit does.
 * A hit that is started in the flash of the last would otherwise let go to that flash, and stay lit for good.
 */
export function foundBy(
  score: Score,
  left: readonly Left[],
  around?: Surroundings,
): Pick<Found, 'inherited' | 'beneath' | 'opening'> {
  const borrowed = borrowedBy(score);
  const shown = around?.strokes ?? [];
  if (borrowed.isEmpty) return { inherited: shown.length > 0 ? [...shown, ...left] : left };
  const rest = left.filter(({ isRest }) => isRest);
  const lent = onlyOn(shown, borrowed);
  return {
    inherited: [...without(shown, borrowed), ...withoutRestOn(left, borrowed)],
    beneath: around?.stays ? [...rest, ...lent] : rest,
    opening: around?.stays === false && lent.length > 0 ? lent : undefined,
  };
}

function withoutRestOn(left: readonly Left[], channels: Channels): readonly Stroke[] {
  let kept: Stroke[] = [];
  for (const stroke of left) {
    if (!stroke.isRest || !channels.overlaps(stroke.layout)) kept.push(stroke);
    else kept = [...without([...kept, stroke], channelsOf([stroke]).within(channels))];
  }
  return kept;
}
