import { Observable, type OperatorFunction } from 'rxjs';
import type { Frame } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';
import type { Look } from '../core/levels/look.js';
import type { PixelCorrector } from '../core/pixels/pixel-corrector.js';
import { describeTick } from '../time/tick.js';
import { tagged } from './links.js';
import { observe } from './observe.js';
import { Rework } from './rework.js';

/** Corrects all that a stream has driven. With a clock it dithers, and gives a frame on each tick that would have none. */
export function correct(
  corrector: PixelCorrector,
  dither$?: Observable<number>,
): OperatorFunction<Frame | Levels, Frame> {
  return (source$) =>
    new Observable((subscriber) => {
      /** How many ticks have passed. Absent when there is no dithering, or no more. */
      let ticks = dither$ ? 0 : undefined;
      /** Whether the show has given a frame since the last tick. */
      let hasFrame = false;
      const rework = new Rework(subscriber, (picture) => corrector.correct(picture, ticks));

      const take = (value: Frame | Levels): void => {
        hasFrame = true;
        rework.take(value, (ended) => corrector.ended(ended));
      };
      const tick = (time: number): void => {
        if (!hasFrame) rework.emitAgain({ time, millis: describeTick(time).millis, isEndState: false });
        hasFrame = false;
        if (ticks !== undefined) ticks++;
      };
      // The last frame is sent undithered. Otherwise keep-alives would repeat it, and the wall would stay speckled.
      const stopDithering = (): void => {
        if (ticks === undefined) return;
        ticks = undefined;
        rework.emitAgain({ isEndState: false });
      };

      const shows = (): readonly Look[] => corrector.correct(rework.picture).strokes();
      observe(source$.pipe(tagged({ shows })), subscriber, {
        next: take,
        complete() {
          stopDithering();
          subscriber.complete();
        },
      });
      // After the source, so that the show has had its turn at each tick.
      if (dither$ && !subscriber.closed) observe(dither$, subscriber, { next: tick, complete: stopDithering });
    });
}
