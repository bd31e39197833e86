import { concat, EMPTY, isObservable, mergeMap, Observable, of, tap } from 'rxjs';
import { endedLayouts, frameOf, isFrame, recipeReader, type Frame, type Recipe } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';
import type { MixRule } from '../core/mixing/sheet.js';
import type { Chart } from '../core/mixing/chart.js';
import { cutBy, Mixer } from '../core/mixing/mixer.js';
import { timebase } from '../time/timebase.js';
import { leftBy } from './found.js';
import { handOver } from './handover.js';
import { chartBelow, lendChart, tagged, tagsBelow } from './links.js';
import { liveFraction } from './live-fraction.js';
import { observe } from './observe.js';
import { fadeOut } from './players/fade-out.js';

/** A stream in a mix, with its settings. */
export interface Layer {
  /** A stream; or plain levels, which stay for as long as the mix lasts. */
  readonly source: Observable<Frame | Levels> | Levels;
  /** From 0 to 1, fixed or live. Default 1, which also holds until a stream's first value. */
  readonly opacity?: number | Observable<number>;
  /** How long it takes to fade out once its stream completes, on the mix's `clock`. Default 0. */
  readonly release?: number;
}

/** Plays layers through a mixer, with a frame for each change of any of them. */
export function playLayers(
  layers$: Observable<Layer>,
  by: MixRule,
  clock$?: Observable<number>,
  ownChart?: Chart,
): Observable<Frame> {
  return new Observable<Frame>((subscriber) => {
    const chart = ownChart ?? chartBelow(tagsBelow(subscriber));
    const mixer = new Mixer(by, chart);
    const read = recipeReader();
    /** The time of the newest frame of any layer. Plain levels and moves of an opacity have none, and borrow it. */
    let stamp: Pick<Recipe, 'time' | 'millis' | 'tickMillis'> | undefined;

    function emit({ isEndState = false, ended, released, vacated, cuts, tickMillis }: Partial<Recipe> = {}): void {
      const { time = 0, millis = 0 } = stamp ?? {};
      const { strokes, rest } = mixer.picture();
      subscriber.next(
        frameOf({ time, millis, tickMillis, isEndState, ended, released, vacated, cuts, source: mixer, strokes, rest }),
      );
    }

    /** Completes when the layer has been released. */
    function playLayer({ source, opacity = 1, release = 0 }: Layer): Observable<unknown> {
      const feed = mixer.add();
      const gain = { opacity: 1, release: 1 };
      const setGain = (change: Partial<typeof gain>): void => {
        const before = feed.opacity;
        Object.assign(gain, change);
        feed.opacity = gain.opacity * gain.release;
        if (!feed.frames.isEmpty) emit({ released: before > 0 && feed.opacity === 0 ? mixer.letGo(feed) : undefined });
      };
      const take = (value: Frame | Levels): void => {
        const recipe = read(value);
        const { time, millis, tickMillis, isEndState, released, vacated } = recipe;
        if (isFrame(value)) stamp = { time, millis, tickMillis };
        stamp ??= { time, millis };
        mixer.update(feed, recipe);
        emit(
          feed.opacity > 0
            ? { isEndState, tickMillis, ended: endedLayouts(recipe), released, vacated, cuts: cutBy(feed, recipe) }
            : { isEndState, tickMillis, ended: [] },
        );
      };
      const opacities = liveFraction('opacity of a layer', isObservable(opacity) ? opacity : of(opacity)).subscribe({
        next: (value) => setGain({ opacity: value }),
        error: (error) => subscriber.error(error),
      });
      subscriber.add(opacities);
      if (!isObservable(source)) return of(source).pipe(tap(take));

      // The last step, to 0, is left to `remove`, which makes it an end state.
      const fade = (share: number, at: typeof stamp): void => {
        stamp = at;
        if (share > 0 && share < 1) setGain({ release: share });
      };
      /** Takes the layer out, and forces what lies below it on to the wire. */
      const remove = (): void => {
        opacities.unsubscribe();
        const released = mixer.remove(feed);
        if (!released.isEmpty && feed.opacity > 0)
          emit({ isEndState: true, ended: released.layouts(), released, tickMillis: stamp?.tickMillis });
      };
      const fadeOut$ = clock$ && release > 0 ? fadeOut(clock$, release, fade) : EMPTY;
      return concat(source.pipe(lendChart(chart), tap(take)), fadeOut$).pipe(tap({ complete: remove }));
    }

    // Rest reaches the wire even while no layer has anything to show.
    if (ownChart) subscriber.add(timebase().afterTurn(() => stamp ?? emit()));
    observe(layers$.pipe(mergeMap(playLayer), tagged({ isPrivate: true, chart })), subscriber, {
      next() {},
      complete: () => handOver(tagsBelow(subscriber), { levels: leftBy(mixer.picture()) }, () => subscriber.complete()),
    });
  });
}
