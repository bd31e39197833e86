import { Observable, type OperatorFunction } from 'rxjs';
import type { Frame } from '../core/levels/frame.js';
import type { Layout } from '../core/levels/layout.js';
import type { Levels } from '../core/levels/levels.js';
import type { Look } from '../core/levels/look.js';
import { dimmerMapper, type DimmerChange } from '../core/mixing/map-dimmers.js';
import { tagged } from './links.js';
import { liveShare } from './live-share.js';
import { observe } from './observe.js';
import { Rework } from './rework.js';

/** Scales the dimmers of all that a stream has driven by a live level. With `isForced`, each move is an end state. */
export function scaleDimmers(
  dimmers: Layout,
  level$: Observable<number>,
  isForced: boolean,
): OperatorFunction<Frame | Levels, Frame> {
  return (source$) =>
    new Observable((subscriber) => {
      const mapped = dimmerMapper(dimmers, true);
      let change: DimmerChange = (share) => share;
      const rework = new Rework(subscriber, (picture) => mapped(picture, change));

      const move = (level: number): void => {
        change = (share) => share * level;
        rework.emitAgain({ isEndState: isForced, ended: [dimmers] });
      };
      subscriber.add(
        liveShare('level of a master', level$).subscribe({ next: move, error: (error) => subscriber.error(error) }),
      );

      const shows = (): readonly Look[] => dimmerMapper(dimmers, false)(rework.picture, change).strokes();
      observe(source$.pipe(tagged({ shows })), subscriber, {
        next: (value) => rework.take(value),
        complete: () => subscriber.complete(),
      });
    });
}
