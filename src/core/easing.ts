import { check, quote, warnOnce } from './check.js';

/** From progress, 0 to 1, to the share of the way covered. */
export type Curve = (progress: number) => number;
type Family = 'Quad' | 'Cubic' | 'Quart' | 'Quint' | 'Sine' | 'Circ' | 'Expo' | 'Back' | 'Elastic' | 'Bounce';

/** `linear`, or `in`, `out` or `inOut` joined to a family: `'inOutSine'`. */
export type EasingName = 'linear' | `${'in' | 'out' | 'inOut'}${Family}`;

/** The shape of a fade: a name, or a function from progress (0 to 1) to the share of the way covered. */
export type Easing = EasingName | ((progress: number) => number);

/** Keeps a wild custom easing finite, so that a channel that is not moving stays put. */
const MAX_OVERSHOOT = 1e6;

/**
 * An easing as a function. A named one starts at exactly 0 and ends at exactly 1. Where the user's own gives no number,
 * this warns once and gives NaN: see `holding`.
 */
export function resolveEasing(easing: Easing = 'linear'): Curve {
  if (typeof easing === 'function') return guarded(easing);
  const curve = CURVES.get(easing);
  check(curve !== undefined, 'easing', easing, REMEDY);
  return curve;
}

/** The curve of one fade. Where it gives NaN, the fade stays where it was. */
export function holding(curve: Curve): Curve {
  let [lastProgress, lastShare] = [0, 0];
  return (progress) => {
    const share = curve(progress);
    if (Number.isNaN(share)) return progress >= 1 ? 1 : progress >= lastProgress ? lastShare : 0;
    lastProgress = progress;
    return (lastShare = share);
  };
}

function guarded(easing: Curve): Curve {
  const onBad = warnOnce();
  return (progress) => {
    const given = easing(progress);
    const share = Math.min(Math.max(given, -MAX_OVERSHOOT), MAX_OVERSHOOT);
    if (Number.isNaN(share)) onBad(`An easing gives ${quote(given)} at ${progress}: use a number, such as 0 to 1.`);
    return share;
  };
}

function back(overshoot: number): Curve {
  return (x) => x * x * ((overshoot + 1) * x - overshoot);
}

function elastic(period: number): Curve {
  return (x) => -(2 ** (10 * (x - 1))) * Math.sin((2 * Math.PI * (x - 1 - period / 4)) / period);
}

function bounce(x: number): number {
  const fall = 2.75 * (1 - x);
  if (fall < 1) return 1 - fall ** 2;
  if (fall < 2) return 0.25 - (fall - 1.5) ** 2;
  if (fall < 2.5) return 0.0625 - (fall - 2.25) ** 2;
  return 0.015625 - (fall - 2.625) ** 2;
}

/** Each family's in-curve, and the one that its inOut is made of where that differs. */
const FAMILIES: Record<Family, [Curve, Curve?]> = {
  Quad: [(x) => x ** 2],
  Cubic: [(x) => x ** 3],
  Quart: [(x) => x ** 4],
  Quint: [(x) => x ** 5],
  Sine: [(x) => 1 - Math.cos((Math.PI * x) / 2)],
  Circ: [(x) => 1 - Math.sqrt(1 - x * x)],
  Expo: [(x) => 2 ** (10 * (x - 1))],
  Back: [back(1.70158), back(1.70158 * 1.525)],
  Elastic: [elastic(0.3), elastic(0.45)],
  Bounce: [bounce],
};

const REMEDY = `a function, 'linear', or in, out or inOut joined to one of ${Object.keys(FAMILIES).join(', ')}`;

function withExactEnds(curve: Curve): Curve {
  return (x) => (x <= 0 ? 0 : x >= 1 ? 1 : curve(x));
}

function variants(family: string, [whole, half = whole]: [Curve, Curve?]): [string, Curve][] {
  const easeIn = withExactEnds(whole);
  const halfIn = withExactEnds(half);
  return [
    [`in${family}`, easeIn],
    [`out${family}`, (x) => 1 - easeIn(1 - x)],
    [`inOut${family}`, (x) => (x < 0.5 ? halfIn(2 * x) / 2 : 1 - halfIn(2 - 2 * x) / 2)],
  ];
}

/** Every named easing. */
export const CURVES = new Map<string, Curve>([
  ['linear', (x) => x],
  ...Object.entries(FAMILIES).flatMap(([family, curves]) => variants(family, curves)),
]);
