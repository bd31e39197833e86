import { Backlog, FEW_SOURCES } from '../../core/levels/backlog.js';
import { channelsOf, NO_CHANNELS, unionOf, type Channels } from '../../core/levels/channels.js';
import type { Recipe } from '../../core/levels/frame.js';
import type { Layout } from '../../core/levels/layout.js';
import { NO_REST } from '../../core/levels/rest.js';
import { rangeOf } from '../../core/levels/slot-range.js';
import { onlyOn, without } from '../../core/levels/stroke.js';
import { uncovered } from '../../core/levels/uncovered.js';
import { borrowedBy, layoutOf } from '../../core/score/score.js';
import { compareTimes } from '../../core/times.js';
import type { Tick } from '../../time/tick.js';
import { scoreOf, type Animation } from '../animation.js';
import { foundAround, leftBy } from '../found.js';
import type { Opening, Outbox, Player } from '../player.js';
import { Playhead } from './playhead.js';

/** One playing of an animation. */
interface Shot {
  readonly start: number;
  readonly layout: Layout;
  /** The channels that it lets go again. */
  readonly borrowed: Channels;
  readonly playhead: Playhead;
  /** The time that it was last shown at. */
  reached?: number;
}

/** The player of `trigger`. */
export function playShots<Event>(
  animationFor: (event: Event) => Animation | undefined,
  opening: Opening,
  { emit }: Outbox,
): Player<Event> {
  const shown = new Backlog(FEW_SOURCES);
  /** From the first shot that only borrows channels: what would be showing without such shots. */
  let left: Backlog | undefined;
  let shots: Shot[] = [];

  function dueFrom(shot: Shot, now: Tick): Recipe[] {
    if (shot.reached === now.time || shot.playhead.isFinished) return [];
    shot.reached = now.time;
    const recipes = shot.playhead.advance(now);
    const last = recipes.at(-1);
    if (shot.borrowed.isEmpty) for (const recipe of recipes) left?.add(recipe);
    else if (last && !shot.borrowed.covers(shot.layout))
      left!.add({ ...last, released: undefined, strokes: (range) => without(last.strokes(range), shot.borrowed) });
    return recipes;
  }

  /** In the order of their times, so a short shot that has ended gives its channels back to a longer one that still moves. */
  function show(recipes: readonly Recipe[]): void {
    for (const recipe of recipes.toSorted((a, b) => compareTimes(a.time, b.time))) {
      shown.add(recipe);
      emit(recipe);
    }
  }

  return {
    take(event, start, now) {
      const animation = animationFor(event);
      if (animation === undefined) return;
      const score = scoreOf(animation, 'result of the function of trigger()');
      const layout = layoutOf(score);
      const borrowed = borrowedBy(score);
      const kept = new Set(uncovered(shots, (shot) => shot.layout, [layout]));
      // The shots on its channels first play up to this instant. It starts from there, and no flash of theirs is lost.
      const own = channelsOf([layout]);
      const near = own.with(own.dimmed());
      show(shots.filter((shot) => !kept.has(shot) || near.overlaps(shot.layout)).flatMap((shot) => dueFrom(shot, now)));

      const range = rangeOf(layout);
      const { idle } = shown.snapshot().rest?.() ?? NO_REST;
      const strokes = [...foundAround(opening, idle), ...shown.snapshot().strokes(range)];
      if (!left && !borrowed.isEmpty) {
        left = new Backlog(FEW_SOURCES);
        left.add({ ...nothingAt(now), strokes: shown.snapshot().strokes });
      }
      const held = onlyOn(
        [...opening.levels.filter(({ isRest }) => !isRest), ...(left?.snapshot().strokes(range) ?? [])],
        borrowed,
      );
      const playhead = Playhead.startingAt(start, score, opening.chart, { strokes, stays: false }, held);
      // A hit that is cut off will never let go by itself.
      const cut = unionOf(shots.filter((shot) => !kept.has(shot)).map((shot) => shot.borrowed));
      shots = [...kept, { start, layout, borrowed, playhead }];
      const [first = nothingAt(now), ...later] = dueFrom(shots[shots.length - 1], now);
      if (!cut.isEmpty) show([{ ...first, released: cut.with(first.released ?? NO_CHANNELS) }, ...later]);
      else if (first.source) show([first, ...later]);
    },
    advance(now) {
      show(shots.flatMap((shot) => dueFrom(shot, now)));
      shots = shots.filter(({ start, playhead }) => start <= now.time && !playhead.isFinished);
    },
    isBusy: () => shots.some(({ playhead }) => !playhead.isFinished),
    levels: () => leftBy(shown.snapshot()),
  };
}

function nothingAt({ time, millis }: Tick): Recipe {
  return { time, millis, isEndState: false, strokes: () => [] };
}
