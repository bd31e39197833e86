import type { Observable } from 'rxjs';
import type { Recipe } from '../../core/levels/frame.js';
import { slack } from '../../core/times.js';
import { timeAt } from '../../time/moment.js';
import { millisAt } from '../../time/tick.js';
import { carryingOn } from '../own-time.js';
import { play } from '../play.js';

/** The release of a layer: tells a share that falls from 1 to 0, from the end of the stream before. Gives no frames. */
export function fadeOut(
  clock$: Observable<number>,
  duration: number,
  tell: (share: number, at: Pick<Recipe, 'time' | 'millis' | 'tickMillis'>) => void,
): Observable<unknown> {
  return play(
    clock$,
    carryingOn(({ start }, { enqueue }, seeks) => {
      const end = { origin: start.origin, offset: start.offset + duration };
      let isOver = false;
      return {
        span: { start, end },
        advance(now) {
          const left = end.offset - (now.time - end.origin);
          isOver = left <= slack(now.time);
          const time = isOver ? timeAt(end) : now.time;
          const at = { time: time - seeks.ahead, millis: millisAt(now, time), tickMillis: now.millis };
          enqueue(() => tell(isOver ? 0 : left / duration, at));
        },
        isBusy: () => !isOver,
        levels: () => [],
      };
    }),
  );
}
