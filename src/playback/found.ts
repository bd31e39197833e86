// What a player finds on stage, and what it leaves there.
import { channelsOf, type Channels } from '../core/levels/channels.js';
import type { Picture } from '../core/levels/frame.js';
import { restLooks } from '../core/levels/rest.js';
import { onlyOn, without, type Stroke } from '../core/levels/stroke.js';
import type { Found } from '../core/timeline/section.js';
import { borrowedBy, type Timeline } from '../core/timeline/timeline.js';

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
}

export function leftBy({ strokes, rest }: Picture): Left[] {
  const resting = rest ? restLooks(rest()) : [];
  return [...resting.map((look) => ({ ...look, isRest: true })), ...strokes()];
}

/**
 * What a timeline finds. It holds those levels on its own channels, but not on any that it only borrows, as a hit does.
 * A hit that is started in the flash of the last would otherwise let go to that flash, and stay lit for good.
 */
export function foundBy(
  timeline: Timeline,
  left: readonly Left[],
  around?: Surroundings,
): Pick<Found, 'inherited' | 'beneath' | 'opening'> {
  const [borrowed, shown] = [borrowedBy(timeline), around?.strokes ?? []];
  if (borrowed.isEmpty) return { inherited: shown.length > 0 ? [...shown, ...left] : left };
  const [rest, lent] = [left.filter(({ isRest }) => isRest), onlyOn(shown, borrowed)];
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
