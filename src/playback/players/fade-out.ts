import type { Observable } from 'rxjs';
import type { Recipe } from '../../core/levels/frame.js';
import { slack } from '../../core/timeline/endings.js';
import { timeAt } from '../../time/moment.js';
import { millisAt } from '../../time/tick.js';
import { play } from '../play.js';

/** The release of a layer: tells a share that falls from 1 to 0, from the end of the stream before. Gives no frames. */
export function fadeOut(
  clock$: Observable<number>,
  duration: number,
  tell: (share: number, at: Pick<Recipe, 'time' | 'millis' | 'tickMillis'>) => void,
): Observable<unknown> {
  return play(clock$, ({ start }, { enqueue }) => {
    const end = { origin: start.origin, offset: start.offset + duration };
    let [isOver, reached] = [false, NaN];
    return {
      span: { start, end },
      advance(now, hasJumpedBack) {
        // After a backward seek the fade goes on from where it was. On a clock that loops, it might otherwise never end.
        if (hasJumpedBack) end.offset += now.time - reached;
        reached = now.time;
        const left = end.offset - (now.time - end.origin);
        isOver = left <= slack(now.time);
        const time = isOver ? timeAt(end) : now.time;
        enqueue(() =>
          tell(isOver ? 0 : left / duration, { time, millis: millisAt(now, time), tickMillis: now.millis }),
        );
      },
      isBusy: () => !isOver,
      levels: () => [],
    };
  });
}
