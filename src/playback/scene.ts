import { isObservable, type Observable } from 'rxjs';
import { check, type OnBadValue } from '../core/check.js';
import { isFrame, type Frame } from '../core/levels/frame.js';
import { fillGaps } from '../core/levels/gaps.js';
import { parseLevels, type Levels } from '../core/levels/levels.js';
import type { Stroke } from '../core/levels/stroke.js';
import { fadeStep } from '../core/score/step.js';
import { stepScore } from '../core/score/score.js';
import type { Score } from '../core/score/model.js';
import { scoreOf, type Animation } from './animation.js';

/** Something to show: an animation, levels, a stream of frames or levels, or `undefined` for nothing. */
export type Scene = Animation | Levels | Frame | Observable<Frame | Levels> | undefined;

/** Levels are a score of one step. */
export type ParsedScene = Score | Observable<Frame | Levels>;

/**
 * `what` names the scene in errors. With `onBad` it comes from a running show: its levels are clamped, and a channel
 * with a bad one stays as `shown` has it.
 */
export function parseScene(scene: Scene, what: string, onBad?: OnBadValue, shown: readonly Stroke[] = []): ParsedScene {
  if (isObservable(scene)) return scene;
  if (typeof scene === 'function') return scoreOf(scene, what);
  const isLevels = scene === undefined || (typeof scene === 'object' && scene !== null);
  check(isLevels, what, scene, 'an animation, levels, a stream, or undefined for none');
  const look = fillGaps(parseLevels(levelsOf(scene), onBad), shown);
  return stepScore(fadeStep(look, 0));
}

export function levelsOf(still: Frame | Levels | undefined = {}): Levels {
  return isFrame(still) ? still.toLevels() : still;
}
