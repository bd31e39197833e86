import { clampShare } from '../check.js';
import { clamped, toRgb, type Color, type Rgb } from './color.js';

/** A source or filter of colour in a fixture. */
export type Emitter =
  'red' | 'green' | 'blue' | 'white' | 'amber' | 'warmWhite' | 'coolWhite' | 'cyan' | 'magenta' | 'yellow';

/** Nominal colours, since fixtures do not publish theirs. Warm white is about 2,700 K, and the other whites 6,500 K. */
const COLORS: Record<Emitter, Rgb> = {
  red: { r: 1, g: 0, b: 0 },
  green: { r: 0, g: 1, b: 0 },
  blue: { r: 0, g: 0, b: 1 },
  white: { r: 1, g: 1, b: 1 },
  coolWhite: { r: 1, g: 1, b: 1 },
  warmWhite: { r: 1, g: 0.68, b: 0.38 },
  amber: { r: 1, g: 0.75, b: 0 },
  cyan: { r: 0, g: 1, b: 1 },
  magenta: { r: 1, g: 0, b: 1 },
  yellow: { r: 1, g: 1, b: 0 },
};
const PRIMARIES = ['red', 'green', 'blue'] as const;
const FILTERS = ['cyan', 'magenta', 'yellow'] as const;

/** The level, 0 to 1, of each emitter for a colour. Whites and amber take what they can, and the primaries the rest. */
export function mixEmitters(color: Color, emitters: readonly Emitter[]): number[] {
  let rest = toRgb(color);
  const levels: Partial<Record<Emitter, number>> = {};
  const has = (emitter: Emitter): boolean => emitters.includes(emitter);
  const take = (from: Rgb): number => {
    const share = Math.min(from.r ? rest.r / from.r : 1, from.g ? rest.g / from.g : 1, from.b ? rest.b / from.b : 1);
    rest = clamped({ r: rest.r - share * from.r, g: rest.g - share * from.g, b: rest.b - share * from.b });
    return share;
  };

  const cool = (['coolWhite', 'white'] as const).find(has);
  const coolness = !has('warmWhite') ? 1 : !cool ? 0 : coolnessOf(rest);
  const isFiltered = hasFilters(emitters);
  if (isFiltered) Object.assign(levels, { cyan: 1 - rest.r, magenta: 1 - rest.g, yellow: 1 - rest.b });
  if (cool || has('warmWhite')) {
    const { g, b } = COLORS.warmWhite;
    const white = { r: 1, g: g + (1 - g) * coolness, b: b + (1 - b) * coolness };
    const share = PRIMARIES.some(has) ? take(white) : Math.max(rest.r, rest.g, rest.b);
    levels.warmWhite = share * Math.min(1, 2 * (1 - coolness));
    if (cool) levels[cool] = share * Math.min(1, 2 * coolness);
  }
  for (const emitter of isFiltered ? [] : (['amber', ...FILTERS, ...PRIMARIES] as const)) {
    if (has(emitter)) levels[emitter] = take(COLORS[emitter]);
  }
  return emitters.map((emitter) => clampShare(levels[emitter] ?? 0));
}

/** The colour that emitters give at these levels. */
export function emittedColor(emitters: readonly Emitter[], levels: readonly number[]): Rgb {
  const levelOf = (emitter: Emitter): number => levels[emitters.indexOf(emitter)] ?? 0;
  if (hasFilters(emitters)) return { r: 1 - levelOf('cyan'), g: 1 - levelOf('magenta'), b: 1 - levelOf('yellow') };
  const sum = (part: keyof Rgb): number =>
    emitters.reduce((total, emitter, i) => total + COLORS[emitter][part] * levels[i], 0);
  const color = { r: sum('r'), g: sum('g'), b: sum('b') };
  return clamped(color, 1 / Math.max(1, color.r, color.g, color.b));
}

/** Beside a primary, cyan, magenta and yellow are LEDs. */
function hasFilters(emitters: readonly Emitter[]): boolean {
  return FILTERS.some((filter) => emitters.includes(filter)) && !PRIMARIES.some((led) => emitters.includes(led));
}

/** Where a colour lies from warm white (0) to cool (1), by its blue against its red. */
function coolnessOf({ r, b }: Rgb): number {
  return clampShare((b / r - COLORS.warmWhite.b) / (0.97 - COLORS.warmWhite.b));
}
