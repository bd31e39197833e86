import { Backlog, FEW_SOURCES } from '../../core/levels/backlog.js';
import { type Layout } from '../../core/levels/layout.js';
import { showing } from '../../core/levels/stroke.js';
import { uncovered } from '../../core/levels/uncovered.js';
import { layoutOf } from '../../core/timeline/timeline.js';
import type { Tick } from '../../time/tick.js';
import { timelineOf, type Animation } from '../animation.js';
import type { Opening, Outbox, Player } from '../player.js';
import { Playhead } from './playhead.js';

/** One playing of an animation. */
interface Shot {
  readonly start: number;
  readonly layout: Layout;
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
  let shots: Shot[] = [];

  function advance(shot: Shot, now: Tick): void {
    if (shot.reached === now.time || shot.playhead.isFinished) return;
    shot.reached = now.time;
    for (const recipe of shot.playhead.advance(now)) {
      shown.add(recipe);
      emit(recipe);
    }
  }

  return {
    take(event, start, now) {
      const animation = animationFor(event);
      if (animation === undefined) return;
      const timeline = timelineOf(animation, 'result of the function of trigger()');
      const layout = layoutOf(timeline);
      const kept = new Set(uncovered(shots, (shot) => shot.layout, [layout]));
      // What is cut off first plays up to this instant, so that a flash in it is not lost.
      for (const shot of shots) if (!kept.has(shot)) advance(shot, now);

      const levels = showing([...opening.levels, ...shown.snapshot().strokes()]);
      const playhead = Playhead.startingAt(start, timeline, levels, opening.chart);
      shots = [...kept, { start, layout, playhead }];
      advance(shots[shots.length - 1], now);
    },
    advance(now) {
      for (const shot of shots) advance(shot, now);
      shots = shots.filter(({ start, playhead }) => start <= now.time && !playhead.isFinished);
    },
    isBusy: () => shots.some(({ playhead }) => !playhead.isFinished),
    levels: () => shown.snapshot().strokes(),
  };
}
