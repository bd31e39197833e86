import { check, checkOptions, checkPositive } from '../../core/check.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import { definedPart, type Look } from '../../core/levels/look.js';
import { sample } from '../../core/levels/sample.js';
import { fadeStep, holdStep } from '../../core/score/step.js';
import { joinAll, stepScore } from '../../core/score/score.js';
import type { Score } from '../../core/score/model.js';
import { animationOf, type Animation } from '../../playback/animation.js';
import { repeat } from '../timeline/repeat.js';

/** Options of `chase`. */
export interface ChaseOptions {
  /** How much of the end of each step is a fade back to rest, in the clock's unit. Default 0. */
  readonly release?: number;
  /** Where channels rest between their turns, such as `rig.home`, so that a head keeps to its centre. Default: the home of the rig that it plays in, or else 0. */
  readonly home?: Levels;
  /** Default `Infinity`. */
  readonly laps?: number;
}

/**
 * Lights each set of levels in turn for `step`, in the clock's unit, while the others are at rest. Every change is an end
 * state, so no step is lost, however short.
 *
 * ```text
 * chase([a, b, c], 1)   aaaabbbbccccaaaabbbb…
 * ```
 *
 * @example chase(pars.fixtures.map((par) => par.look({ intensity: 1 })), 0.5, { release: 0.25 })
 */
export function chase(steps: readonly Levels[], step: number, options: ChaseOptions = {}): Animation {
  checkOptions('chase', options, ['release', 'home', 'laps']);
  const { release = 0, laps = Infinity } = options;
  check(Array.isArray(steps) && steps.length > 0, 'first argument of chase()', steps, 'an array of one or more levels');
  checkPositive('step of a chase', step);
  check(release >= 0 && release <= step, 'release of a chase', release, `0 up to its step, ${step}`);

  const home = parseLevels(options.home ?? {});
  const looks = steps.map((levels: Levels) => parseLevels(levels));
  const rests = looks.map((look) => atRest(look, home));
  const toRest = (i: number, duration: number): Score =>
    stepScore({ ...fadeStep(rests[i], duration), homeFrom: options.home ? undefined : looks[i] });
  const turns = looks.flatMap((look, i) => [
    stepScore(fadeStep(look, 0)),
    stepScore(holdStep(step - release)),
    toRest(i, release),
  ]);
  return repeat(laps, animationOf(joinAll('sequence', [...looks.map((_, i) => toRest(i, 0)), ...turns])));
}

/** A wheel has no 0 to fade to, and stays where it is. */
function atRest({ layout }: Look, home: Look): Look {
  return definedPart(
    layout,
    sample([home], layout).map((value, i) => (layout.snaps?.[i] ? NaN : value || 0)),
  );
}
