import { isObservable, Observable, Subject, type OperatorFunction } from 'rxjs';
import { check } from '../../core/check.js';
import { channelsOf } from '../../core/levels/channels.js';
import { frameOf, type Frame, type Recipe } from '../../core/levels/frame.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import { announce } from '../../sources/clocks/announce.js';
import type { Tick } from '../../time/tick.js';
import type { Move } from './requests.js';
import type { ShowFile } from './show-file.js';

/**
 * Plays a file's default export on positions in its song. The show's first tick is at its time 0, wherever it is joined.
 * Until its first beat it gets no ticks, and the rig is at rest; or, with `isOverCues`, as the cues have it.
 */
export function playShow(show: ShowFile, isOverCues = false): OperatorFunction<Move, Frame | Levels> {
  const firstBeat = show.positionOf(0);
  const home = firstBeat > 0 && !isOverCues && show.rig ? [parseLevels(show.rig.home)] : [];
  return (moves$) =>
    new Observable((subscriber) => {
      const ticks$ = new Subject<Tick>();
      let state: 'new' | 'resting' | 'playing' = 'new';
      const emit = ({ time, millis }: Tick, marks: Pick<Recipe, 'strokes' | 'released'>): void =>
        subscriber.next(frameOf({ time, millis, isEndState: false, source: ticks$, ...marks }));

      function move({ position, millis }: Move): void {
        const tick = show.tickAt(position, millis);
        const was = state;
        state = position < firstBeat && was !== 'playing' ? 'resting' : 'playing';
        if (state === 'resting') return emit(tick, { strokes: () => home });
        if (was !== 'playing') {
          const start = show.tickAt(firstBeat, millis - (position - firstBeat));
          if (was === 'resting' && home.length > 0) emit(start, { strokes: () => [], released: channelsOf(home) });
          if (position > firstBeat) ticks$.next(start);
        }
        ticks$.next(tick);
      }

      const frames$ = show.play!(announce(ticks$));
      check(isObservable(frames$), 'result of the default export', frames$, 'an Observable of frames or levels');
      frames$.subscribe(subscriber);
      return moves$.subscribe({ next: move, complete: () => ticks$.complete() });
    });
}
