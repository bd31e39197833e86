import { isSameList } from '../../core/kept.js';
import { areaIn } from '../../core/levels/areas.js';
import { overlay, type Backlog } from '../../core/levels/backlog.js';
import { channelsOf } from '../../core/levels/channels.js';
import type { Recipe } from '../../core/levels/frame.js';
import { NO_REST, type Rest } from '../../core/levels/rest.js';
import { flatten } from '../../core/levels/sample.js';
import { byUniverse, sliceOf, type Stroke } from '../../core/levels/stroke.js';
import type { FadeTiming } from '../../core/mixing/fades.js';
import { timeAt } from '../../time/moment.js';
import type { Opening, Outbox, Player } from '../player.js';
import { Crossfader } from './crossfader.js';

/** The player of `fadeTo`. At each tick it takes what has gathered in `targets`. */
export function playTargets(targets: Backlog, timing: FadeTiming, opening: Opening, { emit }: Outbox): Player<void> {
  const crossfader = new Crossfader(opening);
  /** If the targets are frames of a show with a rig: its home, which our frames pass on. */
  let passedOn: Rest | undefined;
  let last: readonly Stroke[] = [];
  const show = (recipe: Recipe, rest = passedOn): void =>
    emit(rest && !recipe.rest ? { ...recipe, rest: () => rest } : recipe);

  /** Starts fades to the targets that have gathered. Tells whether they brought a new home. */
  function startNewest(time: number): boolean {
    if (targets.isEmpty) return false;
    const { strokes, released, rest } = overlay(targets.take());
    const home = rest?.().home ?? crossfader.home;
    const hasChanged = home !== crossfader.home && home.size > 0;
    if (hasChanged) {
      crossfader.home = home;
      passedOn = { ...NO_REST, home };
    }
    const all = strokes();
    const letGo = released?.without(channelsOf(all));
    crossfader.start({ targets: [flatten(newsIn(all, last))], letGo }, time, timing);
    last = all;
    return hasChanged;
  }

  let isRestNew = startNewest(timeAt(opening.start));
  return {
    advance(now) {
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

/** The part of some strokes that lies in universes where they are not the very same as before. */
function newsIn(strokes: readonly Stroke[], before: readonly Stroke[]): readonly Stroke[] {
  if (strokes.length <= 1) return strokes;
  const earlier = byUniverse(before);
  return [...byUniverse(strokes)].flatMap(([universe, here]) =>
    isSameList(here, earlier.get(universe))
      ? []
      : here.map((stroke) => sliceOf(stroke, areaIn(stroke.layout, universe)!)),
  );
}
