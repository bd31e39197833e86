import type { Observable, OperatorFunction } from 'rxjs';
import { check, checkDuration, checkOptions, warnOnce } from '../../core/check.js';
import { resolveEasing, type Easing } from '../../core/easing.js';
import type { Frame } from '../../core/levels/frame.js';
import { chartOf } from '../../core/mixing/chart.js';
import type { RigOption } from '../../core/mixing/lights.js';
import { carryingOn } from '../../playback/own-time.js';
import { play } from '../../playback/play.js';
import { playScenes } from '../../playback/players/scenes.js';
import { parseScene, type Scene } from '../../playback/scene.js';
import { checkClock } from '../check-clock.js';

/** Options of `switchScene`. */
export interface SwitchSceneOptions<T> extends RigOption {
  /** The length of each cross-fade in the clock's unit, or a function that gives it for an event. Default 0. */
  readonly fade?: number | ((event: T) => number);
  /** Default `'linear'`. */
  readonly easing?: Easing;
}

/**
 * `switchMap` for light: each event replaces the scene, by a cross-fade in which both move. A scene's tweens start from
 * what is showing, and one that has finished holds its last look. Channels that the new scene does not drive are let
 * go: in a `mix` to the layers below, else to rest. Completes when the events have and the scene has finished.
 *
 * ```text
 * events                  a--------b--------none------
 * switchScene(…, fade)    ..aaaaaaaaabbbbbbbbb..------
 * ```
 *
 * @example isHeld$.pipe(switchScene(clock(), (isHeld) => (isHeld ? strobe({ 1: 255 }, 80) : undefined)))
 */
export function switchScene<T>(
  clock$: Observable<number>,
  sceneFor: (event: T) => Scene,
  options: SwitchSceneOptions<T> = {},
): OperatorFunction<T, Frame> {
  checkClock('switchScene', clock$);
  check(typeof sceneFor === 'function', 'second argument of switchScene()', sceneFor, '(event) => scene');
  checkOptions('switchScene', options, ['fade', 'easing', 'rig']);
  const { fade = 0 } = options;
  if (typeof fade !== 'function') checkDuration('fade of switchScene()', fade);
  const ease = resolveEasing(options.easing);
  const chart = chartOf('switchScene', options);
  const onBad = warnOnce();

  const choose: Parameters<typeof playScenes<T>>[0] = (event, shown) => ({
    scene: parseScene(sceneFor(event), 'scene of switchScene()', onBad, shown),
    fade: typeof fade === 'function' ? checkDuration('fade of switchScene()', fade(event)) : fade,
  });
  const create = carryingOn((opening, outbox, seeks) => playScenes(choose, ease, opening, outbox, seeks));
  return (events$) => play(clock$, create, events$, chart);
}
