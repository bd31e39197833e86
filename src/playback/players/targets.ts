import { overlay, type Backlog } from '../../core/levels/backlog.js';
import type { Recipe } from '../../core/levels/frame.js';
import type { Look } from '../../core/levels/look.js';
import { homesIn } from '../../core/levels/rest.js';
import { flatten } from '../../core/levels/sample.js';
import type { FadeTiming } from '../../core/mixing/fades.js';
import { timeAt } from '../../time/moment.js';
import type { Opening, Outbox, Player } from '../player.js';
import { Crossfader } from './crossfader.js';

/** The player of `fadeTo`. At each tick it takes what has gathered in `targets`. */
export function playTargets(targets: Backlog, timing: FadeTiming, opening: Opening, { emit }: Outbox): Player<void> {
  const crossfader = new Crossfader(opening);
  /** If the targets are frames of a show with a rig: its home, which our frames pass on. */
  let homes: readonly Look[] = [];
  let reached = timeAt(opening.start);
  const show = (recipe: Recipe, rest = homes): void =>
    emit(rest.length > 0 ? { ...recipe, rest: recipe.rest ?? (() => rest) } : recipe);

  /** Starts fades to the targets that have gathered. Tells whether they brought a new home. */
  function startNewest(time: number): boolean {
    if (targets.isEmpty) return false;
    const { strokes, released, rest } = overlay(targets.take());
    const told = rest ? homesIn(rest()) : homes;
    const hasChanged = told.some((look, i) => look !== homes[i]);
    if (hasChanged) crossfader.home = flatten((homes = told));
    crossfader.start({ targets: flatten(strokes()), letGo: released }, time, timing);
    return hasChanged;
  }

  let isRestNew = startNewest(reached);
  return {
    advance(now, hasJumpedBack) {
      if (hasJumpedBack) crossfader.jumpBack(now.time - reached);
      reached = now.time;
      const ended = crossfader.finish(now);
      isRestNew = startNewest(now.time) || isRestNew;
      const due = crossfader.advance(now).filter(({ isEndState }) => isEndState || ended.at(-1)?.time !== now.time);
      if (isRestNew && due.length === 0) due.push(crossfader.present(now));
      isRestNew = false;
      for (const recipe of [...ended, ...due]) show(recipe);
    },
    isBusy: () => !targets.isEmpty || crossfader.isMoving,
    levels: () => crossfader.levels,
  };
}
