import { isSameInstant, slack } from '../times.js';
import { marksIn } from './marks.js';
import { Renderer } from './renderer.js';
import type { Mark, Score, Section, View } from './model.js';
import { layoutOf } from './score.js';

/**
 * A score played backwards; with `goesOutFirst`, forwards and then backwards. On the way back, a channel that the
 * score had not yet driven is at rest, or as the way out found it.
 */
export function mirror(child: Score, goesOutFirst: boolean): Section {
  const layout = layoutOf(child);
  const turn = goesOutFirst ? child.duration : 0;
  const duration = turn + child.duration;
  const backwards = ({ time, layout, starts, ends, letsGo }: Mark): Mark => ({
    time: duration - time,
    layout,
    starts: ends,
    ends: starts || letsGo === true,
    mayPeak: starts && !ends,
  });

  return {
    duration,
    layout,
    children: [child],
    chart: child.chart,
    letsGo: goesOutFirst && child.letsGo,
    open(found): View {
      // `sequence(a, reverse(a))` must retrace a, so a reversed score does not start from what it finds.
      const { view } = new Renderer(
        child,
        goesOutFirst ? found : { inherited: [], read: found.read, chart: found.chart },
      );
      const rest = { layout, values: (child.chart ?? found.chart).restOn(layout) };
      return (time, side) => {
        const isAtTurn = isSameInstant(turn, time);
        if (goesOutFirst && (isAtTurn ? side !== 'after' : time < turn)) return view(time, side);
        const isOver = time >= duration - slack(duration);
        const strokes = isOver ? view(0, 'after') : view(duration - time, side === 'before' ? 'after' : 'before');
        return (range) => [rest, ...strokes(range)];
      };
    },
    marks(from, to, limit) {
      const out = goesOutFirst && from <= turn ? marksIn(child, from, Math.min(to, turn), limit) : [];
      const back = to >= turn ? marksIn(child, duration - to, duration - Math.max(from, turn), limit) : [];
      return [...out, ...back.map(backwards)];
    },
  };
}
