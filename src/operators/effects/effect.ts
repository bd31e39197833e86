import { formatSlot } from '../../core/levels/address.js';
import { check, checkOpenDuration } from '../../core/check.js';
import { hasSlot, isSameLayout, type Layout } from '../../core/levels/layout.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import { newValues } from '../../core/levels/new-values.js';
import { refiller } from '../../core/levels/refill.js';
import { undrivenOn } from '../../core/levels/rest.js';
import { sample } from '../../core/levels/sample.js';
import { drawnStep } from '../../core/score/step.js';
import { stepScore } from '../../core/score/score.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { animationOf, type Animation } from '../../playback/animation.js';

/**
 * An animation from a function of the time since its start, in the clock's unit. Keep the function pure, and it seeks
 * and follows beats. Its channels are those that it gives at time 0; one that it later leaves out is at rest.
 *
 * ```text
 * clock                              0----25----50
 * effect(40, (t) => ({ 1: t * 2 }))  0----50----[80]|
 * ```
 *
 * @example effect(Infinity, (time) => pars.look((phase) => ({ intensity: wave(time, phase) })))
 */
export function effect(duration: number, levelsAt: (time: number) => Levels): Animation {
  takesNoOptions('effect', arguments, 2);
  checkOpenDuration('duration of an effect', duration);
  check(typeof levelsAt === 'function', 'second argument of effect()', levelsAt, '(time) => levels');
  const first = levelsAt(0);
  const { layout } = parseLevels(first, () => {});
  const refill = refiller(first, layout);

  const step = drawnStep(duration, (time, onBad) => {
    const levels = levelsAt(time);
    const values = newValues(layout.slots.length);
    if (refill(levels, values)) return { layout, values };
    const look = parseLevels(levels, onBad);
    if (isSameLayout(look.layout, layout)) return { layout, values: look.values };
    checkWithin(look.layout, layout, time);
    return { layout, values: sample([undrivenOn(layout), look], layout) };
  });
  return animationOf(stepScore(step));
}

function checkWithin({ slots }: Layout, layout: Layout, time: number): void {
  const extra = slots.find((slot) => !hasSlot(layout, slot));
  if (extra === undefined) return;
  throw new RangeError(
    `An effect drives ${formatSlot(extra)} at time ${time} but not at time 0: give it all its channels from the start.`,
  );
}
