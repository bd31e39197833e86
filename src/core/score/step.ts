import { warnOnce, type OnBadValue } from '../check.js';
import { holding, resolveEasing, type Easing } from '../easing.js';
import { prepare } from '../levels/large-look.js';
import { EMPTY_LOOK, type Look } from '../levels/look.js';
import { newStroke } from '../levels/stroke.js';
import type { Step } from './model.js';

export function fadeStep(look: Look, duration: number, easing?: Easing): Step {
  const { values } = look;
  const layout = prepare(look.layout, values);
  const ease = typeof easing === 'function' ? holding(resolveEasing(easing)) : resolveEasing(easing);
  return {
    duration,
    target: { layout, values },
    asksUser: typeof easing === 'function',
    at(elapsed) {
      const progress = ease(elapsed / duration);
      return (from) => newStroke({ layout, values, from: from(), progress });
    },
  };
}

/**
 * The look at a time since the start of a step, always on the same layout. Each value is within range, or NaN after a
 * call of `onBad`.
 */
export type Draw = (elapsed: number, onBad: OnBadValue) => Look;

/** A step that is any function of time. An endless one has no end state, and its target only names its channels. */
export function drawnStep(duration: number, draw: Draw): Step {
  const tell = warnOnce();
  let last: { elapsed: number; look: Look } | undefined;
  const lookAt = (elapsed: number): Look => {
    let hasGaps = false;
    let look = draw(elapsed, (problem) => {
      hasGaps = true;
      tell(problem);
    });
    if (hasGaps) {
      // A channel with a bad value stays as it was for that frame: at 0 a lamp would blink, and a head would twitch.
      const before = last && last.elapsed <= elapsed ? last.look.values : undefined;
      look = { layout: look.layout, values: look.values.map((value, i) => (value >= 0 ? value : (before?.[i] ?? 0))) };
    }
    last = { elapsed, look };
    return look;
  };
  return {
    duration,
    target: lookAt(duration === Infinity ? 0 : duration),
    asksUser: true,
    at(elapsed) {
      const look = lookAt(elapsed);
      return () => look;
    },
  };
}

export function holdStep(duration: number): Step {
  return { duration, target: EMPTY_LOOK, at: () => () => EMPTY_LOOK };
}

export function drivesAny({ target, section }: Step): boolean {
  return (section?.layout ?? target.layout).slots.length > 0;
}
