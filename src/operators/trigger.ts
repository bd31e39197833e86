import { Subject, type Observable, type OperatorFunction } from 'rxjs';
import { Backlog, FEW_SOURCES } from '../core/backlog.js';
import { check } from '../core/check.js';
import { recipeOf, type Frame } from '../core/frame.js';
import { uncovered, type Layout } from '../core/layout.js';
import { unite } from '../core/stroke.js';
import { announceTick, type Tick } from '../core/tick.js';
import { timelineOf, type Animation } from './animation.js';
import { NO_HANDOVER, offer } from './handover.js';
import { perform } from './perform.js';
import { startAt } from './start-at.js';

interface Voice {
  readonly start: number;
  readonly layout: Layout;
  readonly clock$: Subject<number>;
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
  check(typeof animationFor === 'function', 'second argument of trigger()', animationFor, '(event) => animation');

  return (events$) =>
    perform(events$, clock$, (emit, fail) => {
      const shown = new Backlog(FEW_SOURCES);
      let voices: Voice[] = [];
      const advance = (voice: Voice, now: Tick): void => announceTick(now, (time) => voice.clock$.next(time));
      const keep = (wanted: (voice: Voice) => boolean): void => {
        voices = voices.filter((voice) => voice.clock$.observed && wanted(voice));
      };

      return {
        event(event, start, now) {
          const animation = animationFor(event);
          if (animation === undefined) return;
          const { final } = timelineOf(animation, 'result of the function of trigger()');
          const layout = unite(final.map(({ step }) => step.target.layout));
          const showing = new Set(uncovered(voices, (voice) => voice.layout, [layout]));
          // What is cut off first plays up to this instant, so that a flash in it is not lost.
          for (const voice of voices) if (!showing.has(voice)) advance(voice, now);
          keep((voice) => showing.has(voice));

          const voice = { start, layout, clock$: new Subject<number>() };
          const next = (frame: Frame): void => {
            shown.add(recipeOf(frame));
            emit(frame);
          };
          offer({ ...NO_HANDOVER, levels: shown.snapshot()() }, () =>
            voice.clock$.pipe(startAt(start, animation)).subscribe({ next, error: fail }),
          );
          voices.push(voice);
          advance(voice, now);
        },
        tick(now) {
          for (const voice of voices) advance(voice, now);
          keep(({ start }) => start <= now.time);
        },
        isBusy: () => voices.some((voice) => voice.clock$.observed),
      };
    });
}
