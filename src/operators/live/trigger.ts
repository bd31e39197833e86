import { Subject, type Observable, type OperatorFunction } from 'rxjs';
import { Backlog, FEW_SOURCES } from '../../core/levels/backlog.js';
import { check } from '../../core/check.js';
import { recipeOf, type Frame } from '../../core/levels/frame.js';
import { uncovered, type Layout } from '../../core/levels/layout.js';
import { unite } from '../../core/levels/stroke.js';
import { announceTick, type Tick } from '../../time/tick.js';
import { timelineOf, type Animation } from '../../playback/animation.js';
import { checkClock } from '../../playback/check-clock.js';
import { NO_HANDOVER, offer } from '../../playback/handover.js';
import { perform } from '../../playback/perform.js';
import { startAt } from '../timeline/start-at.js';

/** One playing of an animation. */
interface Shot {
  readonly start: number;
  readonly layout: Layout;
  readonly clock$: Subject<number>;
  /** The time that it was last shown at. */
  reached?: number;
}

/**
 * Starts an animation for each event, at the event's own `time` (or at the last tick, if it has none), from the levels
 * that earlier ones left. They play on together; one whose every channel a newer one drives is cut off.
 * Return `undefined` to ignore an event.
 *
 * ```text
 * events                 ---e--------e------
 * trigger(clock$, fn)    ---aaaaa]---aaaaa]-
 * ```
 *
 * @example midi$.pipe(trigger(clock(), (event) => (event.type === 'noteOn' ? flash : undefined)))
 */
export function trigger<T>(
  clock$: Observable<number>,
  animationFor: (event: T) => Animation | undefined,
): OperatorFunction<T, Frame> {
  checkClock('trigger', clock$);
  check(typeof animationFor === 'function', 'second argument of trigger()', animationFor, '(event) => animation');

  return (events$) =>
    perform(events$, clock$, (emit, fail) => {
      const shown = new Backlog(FEW_SOURCES);
      let shots: Shot[] = [];
      const advance = (shot: Shot, now: Tick): void => {
        if (shot.reached === now.time) return;
        shot.reached = now.time;
        announceTick(now, (time) => shot.clock$.next(time));
      };
      const keep = (wanted: (shot: Shot) => boolean): void => {
        shots = shots.filter((shot) => shot.clock$.observed && wanted(shot));
      };

      return {
        event(event, start, now) {
          const animation = animationFor(event);
          if (animation === undefined) return;
          const { final } = timelineOf(animation, 'result of the function of trigger()');
          const layout = unite(final.map(({ step }) => step.target.layout));
          const showing = new Set(uncovered(shots, (shot) => shot.layout, [layout]));
          // What is cut off first plays up to this instant, so that a flash in it is not lost.
          for (const shot of shots) if (!showing.has(shot)) advance(shot, now);
          keep((shot) => showing.has(shot));

          const shot = { start, layout, clock$: new Subject<number>() };
          const next = (frame: Frame): void => {
            shown.add(recipeOf(frame));
            emit(frame);
          };
          offer({ ...NO_HANDOVER, levels: shown.snapshot()() }, () =>
            shot.clock$.pipe(startAt(start, animation)).subscribe({ next, error: fail }),
          );
          shots.push(shot);
          advance(shot, now);
        },
        tick(now) {
          for (const shot of shots) advance(shot, now);
          keep(({ start }) => start <= now.time);
        },
        isBusy: () => shots.some((shot) => shot.clock$.observed),
      };
    });
}
