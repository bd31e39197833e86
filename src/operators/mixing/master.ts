import { isObservable, map, of, type Observable, type OperatorFunction } from 'rxjs';
import { check, checkFraction } from '../../core/check.js';
import type { Frame } from '../../core/levels/frame.js';
import type { Levels } from '../../core/levels/levels.js';
import { dimmerLayout, type Dimmable } from '../../core/mixing/lights.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { scaleDimmers } from '../../playback/scale-dimmers.js';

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
  takesNoOptions('master', arguments, 2);
  const dimmers = dimmerLayout('first argument of master()', lights);
  const level$ = isObservable(level) ? level : of(checkFraction('level of a master', level));
  return scaleDimmers(dimmers, level$, false);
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
  takesNoOptions('blackout', arguments, 2);
  check(isObservable(on$), 'switch of blackout()', on$, 'a stream of true and false');
  return scaleDimmers(
    dimmerLayout('first argument of blackout()', lights),
    on$.pipe(map((isOn) => (isOn ? 0 : 1))),
    true,
  );
}
