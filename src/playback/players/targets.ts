import { overlay, type Backlog } from '../../core/levels/backlog.js';
import { flatten } from '../../core/levels/stroke.js';
import type { FadeTiming } from '../../core/mixing/fades.js';
import { timeAt } from '../../time/moment.js';
import type { Opening, Outbox, Player } from '../player.js';
import { Crossfader } from './crossfader.js';

/** The player of `fadeTo`. At each tick it takes what has gathered in `targets`. */
export function playTargets(targets: Backlog, timing: FadeTiming, opening: Opening, { emit }: Outbox): Player<void> {
  const crossfader = new Crossfader(opening);
  const startNewest = (time: number): void => {
    if (targets.isEmpty) return;
    const { strokes, released } = overlay(targets.take());
    crossfader.start({ targets: flatten(strokes()), letGo: released }, time, timing);
  };
  startNewest(timeAt(opening.start));
  return {
    advance(now, hasJumpedBack) {
      if (hasJumpedBack) crossfader.jumpBack(now.time);
      const ended = crossfader.finish(now);
      ended.forEach(emit);
      startNewest(now.time);
      for (const recipe of crossfader.advance(now))
        if (recipe.isEndState || ended.at(-1)?.time !== now.time) emit(recipe);
    },
    isBusy: () => !targets.isEmpty || crossfader.isMoving,
    levels: () => crossfader.levels,
  };
}
