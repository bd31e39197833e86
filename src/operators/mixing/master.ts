import { isObservable, map, Observable, of, type OperatorFunction } from 'rxjs';
import { Backlog, FEW_SOURCES } from '../../core/levels/backlog.js';
import { check, checkShare, clampShare } from '../../core/check.js';
import { dimmerLayout, mapDimmers, type Dimmable } from '../../core/mixing/dimmable.js';
import { endedLayouts, frameOf, recipeOf, type Frame, type Recipe } from '../../core/levels/frame.js';
import type { Layout } from '../../core/levels/layout.js';
import type { Levels } from '../../core/levels/levels.js';

/**
 * A grand master: scales the intensity of the lights by a level from 0 to 1, and nothing else. A move of the level
 * shows at once, even on a still look. It is 1 until a stream's first value.
 *
 * ```text
 * intensity            --200---------100--
 * level$               -------0.5---------
 * master(rig, level$)  --200--100----50---
 * ```
 *
 * @example show$.pipe(master(rig, midi$.pipe(fader(7))))
 */
export function master(lights: Dimmable, level: number | Observable<number>): OperatorFunction<Frame | Levels, Frame> {
  const dimmers = dimmerLayout('first argument of master()', lights);
  const level$ = isObservable(level) ? level : of(checkShare('level of a master', level));
  return scale(dimmers, level$, false);
}

/**
 * Takes the intensity of the lights to 0 while a switch is on. Everything else moves on, so they come back in place.
 * Each change of the switch is an end state.
 *
 * ```text
 * intensity           --200-----------------
 * on$                 -------true---false---
 * blackout(rig, on$)  --200--[0]----[200]---
 * ```
 *
 * @example show$.pipe(blackout(rig, isHeld$))
 */
export function blackout(lights: Dimmable, on$: Observable<boolean>): OperatorFunction<Frame | Levels, Frame> {
  check(isObservable(on$), 'switch of blackout()', on$, 'a stream of true and false');
  return scale(dimmerLayout('first argument of blackout()', lights), on$.pipe(map((isOn) => (isOn ? 0 : 1))), true);
}

function scale(
  dimmers: Layout,
  level$: Observable<number>,
  isForced: boolean,
): OperatorFunction<Frame | Levels, Frame> {
  return (source$) =>
    new Observable((subscriber) => {
      const frames = new Backlog(FEW_SOURCES);
      const error = (thrown: unknown): void => subscriber.error(thrown);
      let latest: Recipe | undefined;
      let level = 1;

      const emit = (recipe: Recipe): void => {
        const factor = level;
        const strokes = mapDimmers(frames.snapshot(), dimmers, (share) => share * factor, true);
        subscriber.next(frameOf({ ...recipe, strokes, source: recipe.released ? undefined : frames }));
      };
      const move = (value: number): void => {
        level = clampShare(value);
        if (latest) emit({ ...latest, isEndState: isForced, ended: [dimmers], released: undefined });
      };
      const take = (recipe: Recipe): void => {
        frames.add((latest = recipe));
        emit({ ...recipe, ended: endedLayouts(recipe) });
      };

      subscriber.add(level$.subscribe({ next: move, error }));
      return source$.pipe(map(recipeOf)).subscribe({ next: take, error, complete: () => subscriber.complete() });
    });
}
