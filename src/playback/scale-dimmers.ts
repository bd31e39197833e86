import { Observable, type OperatorFunction } from 'rxjs';
import { Kept } from '../core/kept.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../core/levels/channels.js';
import type { Frame, Picture } from '../core/levels/frame.js';
import type { Layout } from '../core/levels/layout.js';
import type { Levels } from '../core/levels/levels.js';
import type { Stroke } from '../core/levels/stroke.js';
import { DimmerMapper } from '../core/mixing/map-dimmers.js';
import type { DimmerChange } from '../core/mixing/change-dimmers.js';
import { beforeMaster } from '../core/mixing/undim.js';
import { once } from '../core/once.js';
import { chartBelow, tagged, tagsBelow } from './links.js';
import { liveFraction } from './live-fraction.js';
import { observe } from './observe.js';
import { Rework } from './rework.js';

/** Scales the dimmers of all that a stream has driven by a live level. Each move of a blackout is an end state. */
export function scaleDimmers(
  dimmers: Layout,
  level$: Observable<number>,
  isBlackout: boolean,
): OperatorFunction<Frame | Levels, Frame> {
  const channels = channelsOf([dimmers]);
  const lit = channels.with(channels.dimmed());
  return (source$) =>
    new Observable((subscriber) => {
      const { home } = chartBelow(tagsBelow(subscriber)).rest;
      const mapper = new DimmerMapper(dimmers, home);
      const homed = once(() => channelsOf(home.values()));
      let level = 1;
      /** Absent for as long as the level has only been 1, so that such a master changes nothing at all. */
      let change: DimmerChange | undefined;
      /** Under the virtual dimmers that end states have forced. Undriven, those would be forced open over later colours. */
      let endedDimmed = NO_CHANNELS;
      const idle = new Kept<Channels>();
      const mapped = (picture: Picture): Picture => {
        if (!change) return picture;
        const { released } = rework;
        return mapper.map(
          picture,
          change,
          idle.get([released, endedDimmed], () => released.with(endedDimmed)),
        );
      };
      const rework: Rework = new Rework(subscriber, mapped);

      const move = (to: number): void => {
        if (to !== level) change = (share) => share * to;
        level = to;
        rework.emitAgain({ isEndState: isBlackout, ended: [dimmers], cuts: isBlackout && to === 0 ? lit : undefined });
      };
      subscriber.add(
        liveFraction('level of a master', level$).subscribe({ next: move, error: (error) => subscriber.error(error) }),
      );

      const shows = (): readonly Stroke[] => mapped(rework.picture).strokes();
      const undo = (strokes: readonly Stroke[]): readonly Stroke[] | undefined =>
        !change ? strokes : level > 0 ? beforeMaster(strokes, dimmers, level, homed()) : undefined;
      // An end state takes its implied dimmers along. Its stream may let go before a slow device gets it.
      const withDimmers = (ended: readonly Layout[]): readonly Layout[] => {
        if (level === 1) return ended;
        const forced = channelsOf(ended);
        endedDimmed = endedDimmed.with(forced.dimmed());
        return [...ended, ...forced.dimmers().within(channels).without(homed()).layouts()];
      };
      observe(source$.pipe(tagged({ shows, undo })), subscriber, {
        next: (value) => rework.take(value, withDimmers),
        complete: () => subscriber.complete(),
      });
    });
}
