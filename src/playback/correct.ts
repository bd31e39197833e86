import { Observable, type OperatorFunction } from 'rxjs';
import { Backlog, FEW_SOURCES } from '../core/levels/backlog.js';
import { endedLayouts, frameOf, recipeReader, type Frame, type Recipe } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';
import type { PixelCorrector } from '../core/mixing/pixel-corrector.js';
import { describeTick } from '../time/tick.js';
import { noted, observe } from './links.js';

/** Corrects all that a stream has driven. With a clock it dithers, and gives a frame on each tick that would have none. */
export function correct(
  corrector: PixelCorrector,
  dither$?: Observable<number>,
): OperatorFunction<Frame | Levels, Frame> {
  return (source$) =>
    new Observable((subscriber) => {
      const [frames, read] = [new Backlog(FEW_SOURCES), recipeReader()];
      let last: Recipe | undefined;
      let ticks = dither$ && 0;
      let hasFrame = false;

      const emit = (recipe: Recipe): void => {
        const picture = corrector.correct(frames.snapshot(), ticks);
        subscriber.next(frameOf({ ...recipe, ...picture, source: recipe.released ? undefined : frames }));
      };
      const emitAgain = (stamp?: Pick<Recipe, 'time' | 'millis'>): void => {
        if (last) emit((last = { ...last, ...stamp, isEndState: false, released: undefined, tickMillis: undefined }));
      };
      const take = (value: Frame | Levels): void => {
        frames.add((last = read(value)));
        hasFrame = true;
        const ended = endedLayouts(last);
        emit({ ...last, ended: ended && corrector.ended(ended) });
      };
      const tick = (time: number): void => {
        if (!hasFrame) emitAgain({ time, millis: describeTick(time).millis });
        hasFrame = false;
        if (ticks !== undefined) ticks++;
      };
      // A pattern that stood still would be a speckle, which keep-alives would go on sending.
      const stopDithering = (): void => {
        if (ticks === undefined) return;
        ticks = undefined;
        emitAgain();
      };

      const shows = (): ReturnType<Recipe['strokes']> => corrector.correct(frames.snapshot()).strokes();
      observe(source$.pipe(noted({ shows })), subscriber, {
        next: take,
        complete: () => (stopDithering(), subscriber.complete()),
      });
      // After the source, so that the show has had its turn at each tick.
      if (dither$ && !subscriber.closed) observe(dither$, subscriber, { next: tick, complete: stopDithering });
    });
}
