import { overlay, type Backlog } from '../../core/levels/backlog.js';
import { EMPTY_LOOK, type Look } from '../../core/levels/look.js';
import { flatten } from '../../core/levels/stroke.js';
import type { Opening, Outbox, Player } from '../player.js';
import { Crossfader, type FadeTiming } from './crossfader.js';

/** The player of `fadeTo`. At each tick it takes what has gathered in `targets`. */
export function playTargets(
  targets: Backlog,
  duration: number,
  ease: FadeTiming['ease'],
  { start, levels }: Opening,
  { emit }: Outbox,
): Player<void> {
  const crossfader = new Crossfader(duration, ease, flatten(levels));
  const newest = (): Look | undefined => (targets.isEmpty ? undefined : flatten(overlay(targets.take()).strokes()));
  crossfader.start(newest() ?? EMPTY_LOOK, start.origin + start.offset);
  return {
    advance: (now) => crossfader.advance(now, newest()).forEach(emit),
    isBusy: () => !targets.isEmpty || crossfader.isMoving,
    levels: () => crossfader.aims,
  };
}
