import { check, checkOpenDuration } from '../../core/check.js';
import { drawnStep } from '../../core/score/step.js';
import { stepScore } from '../../core/score/score.js';
import { takesNoOptions } from '../../core/unread-options.js';
import type { Fixture, Group } from '../../fixtures/fixture.js';
import { fixturePainter } from '../../fixtures/painter.js';
import { isPixels, PIXEL_ATTRIBUTES } from '../../fixtures/pixels/group-look.js';
import type { Pixels } from '../../fixtures/pixels/pixels.js';
import { animationOf, type Animation } from '../../playback/animation.js';
import { parallel } from '../timeline/parallel.js';
import { effect } from './effect.js';

/** Which light of a group `paintFixtures` is asking about. */
export interface GroupMember {
  /** From 0, in the order of the group. */
  readonly index: number;
  /** Its index over the count, from 0 to just under 1: for waves that run round the group. */
  readonly phase: number;
  /** From -1 for the first to 1 for the last: for fans. */
  readonly spread: number;
  /** Its position in metres; 0 if it has none. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

/**
 * An animation that asks a function for the attributes of each light of a group. `time` is since the start, in the
 * clock's unit. It is `effect` over `look`, but many times faster. It drives the attributes that it gives at time 0.
 *
 * ```text
 * clock                     0------25------50
 * paintFixtures(…, 40, f)   f(0)---f(25)---[f(40)]|
 * ```
 *
 * @example paintFixtures(heads, Infinity, (time, { spread }) => ({ pan: 40 * spread * Math.sin(time / 500) }))
 */
export function paintFixtures<A>(
  group: Group<A>,
  duration: number,
  attributesAt: (time: number, member: GroupMember) => NoInfer<A>,
): Animation {
  takesNoOptions('paintFixtures', arguments, 3);
  const isGroup: boolean = Array.isArray(group?.fixtures);
  check(isGroup, 'first argument of paintFixtures()', group, 'a group or a fixture; pixels have paintPixels()');
  checkOpenDuration('duration of paintFixtures()', duration);
  check(
    typeof attributesAt === 'function',
    'third argument of paintFixtures()',
    attributesAt,
    '(time, member) => attributes',
  );
  const lights = (group.lights ?? group.fixtures).map((light, index, { length }) => {
    const [x, y, z] = (light as Fixture<unknown>).position ?? [0, 0, 0];
    return {
      light,
      member: { index, phase: index / length, spread: length > 1 ? (2 * index) / (length - 1) - 1 : 0, x, y, z },
    };
  });

  const members = lights.filter(({ light }) => !isPixels(light)).map(({ member }) => member);
  const draw = fixturePainter(
    group.fixtures,
    (time, n) => attributesAt(time, members[n]),
    group.lights ? PIXEL_ATTRIBUTES : [],
  );
  const painted = animationOf(stepScore(drawnStep(duration, draw)));
  const strips = lights.flatMap(({ light, member }) => {
    if (!isPixels(light)) return [];
    return effect(duration, (time) => {
      const { color, intensity } = attributesAt(time, member) as Parameters<Pixels['look']>[0];
      return light.look({ color, intensity });
    });
  });
  return parallel(painted, strips);
}
