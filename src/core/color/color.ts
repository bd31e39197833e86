import { check, clampFraction, describeByte, isByte, warn } from '../check.js';
import { culori } from './culori.js';

/** Red, green and blue, each from 0 to 1. */
export interface Rgb {
  readonly r: number;
  readonly g: number;
  readonly b: number;
}

/** A CSS colour, `0xRRGGBB`, what `hsv` or `rgb` gives, a white as `{ kelvin }` from 1,000 to 15,000, or components. */
export type Color = string | number | { readonly kelvin: number } | Rgb;

/** A packed colour has 10 bits a component, and is negative, so that it cannot be taken for `0xRRGGBB`. */
const FULL = 1023;

/** Whether a colour is one that `rgb` or `hsv` gave. */
export function isPacked(color: unknown): color is number {
  return typeof color === 'number' && color === (color | 0) && ~color >>> 30 === 0;
}

/** A colour from components of 0 to 1. It is one number, so making it allocates nothing. */
export function rgb(red: number, green: number, blue: number): number {
  if (red > 2 || green > 2 || blue > 2) warnOfBytes('rgb', red, green, blue);
  return ~((pack(red) << 20) | (pack(green) << 10) | pack(blue));
}

/** A colour from a hue in degrees, which wraps, and a saturation and value of 0 to 1. It allocates nothing. */
export function hsv(hue: number, saturation = 1, value = 1): number {
  if (saturation > 2 || value > 2) warnOfBytes('hsv', saturation, value);
  const sixths = (hue / 360 - Math.floor(hue / 360)) * 6 || 0;
  const top = clampFraction(value);
  const chroma = top * clampFraction(saturation);
  return rgb(
    top - chroma * clampFraction(2 - Math.abs(sixths - 3)),
    top - chroma * clampFraction(Math.abs(sixths - 2) - 1),
    top - chroma * clampFraction(Math.abs(sixths - 4) - 1),
  );
}

/** These calls are made for each pixel of each frame, so each warns once in a process. */
const warned = new Set<string>();

function warnOfBytes(call: string, ...shares: number[]): void {
  if (warned.has(call) || !shares.some(isByte)) return;
  warned.add(call);
  warn(`${call}() was given ${describeByte(shares.find(isByte)!)}`);
}

function pack(share: number): number {
  return (clampFraction(share) * FULL + 0.5) | 0;
}

export function toRgb(color: Color): Rgb {
  if (typeof color === 'string') return parseCss(color);
  if (typeof color === 'number') {
    const out = { r: 0, g: 0, b: 0 };
    unpack(color, out);
    return out;
  }
  const isObject = typeof color === 'object' && color !== null;
  if (isObject && 'kelvin' in color) return whiteAt(color.kelvin);
  check(
    isObject && Number.isFinite(color.r) && Number.isFinite(color.g) && Number.isFinite(color.b),
    'colour',
    color,
    REMEDY,
  );
  const brightest = Math.max(color.r, color.g, color.b);
  check(brightest <= 2, 'component of a colour', brightest, '0 to 1: divide a byte by 255');
  return clamped(color);
}

/** Reads a colour that is a number into an object that the caller reuses. */
export function unpack(color: number, out: { r: number; g: number; b: number }): void {
  if (color !== (color | 0) || color > 0xff_ffff) check(false, 'colour', color, REMEDY);
  const bits = color < 0 ? 10 : 8;
  const packed = color < 0 ? ~color : color;
  const full = (1 << bits) - 1;
  out.r = ((packed >> (2 * bits)) & full) / full;
  out.g = ((packed >> bits) & full) / full;
  out.b = (packed & full) / full;
}

export function clamped({ r, g, b }: Rgb, scale = 1): Rgb {
  return { r: clampFraction(r * scale), g: clampFraction(g * scale), b: clampFraction(b * scale) };
}

const REMEDY = "a CSS colour such as 'orange' or '#ff8000', hsv(…), rgb(…), or { kelvin: 3200 }";
const MAX_CACHED = 1024;
const parsed = new Map<string, Rgb>();

/** Light cannot be transparent, so an alpha dims. */
function parseCss(text: string): Rgb {
  let color = parsed.get(text);
  if (color) return color;
  const found = text.length <= 200 ? attempt(() => culori.rgb(text.trim().toLowerCase())) : undefined;
  check(found !== undefined, 'colour', text, REMEDY);
  if (parsed.size >= MAX_CACHED) parsed.clear();
  parsed.set(text, (color = clamped(found, found.alpha)));
  return color;
}

/** The parser throws on some malformed text, and returns nothing on the rest. */
function attempt<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch {
    return undefined;
  }
}

/** The colour of a black body at full brightness, by Krystek's approximation of its chromaticity. */
function whiteAt(kelvin: number): Rgb {
  check(Number.isFinite(kelvin), 'colour temperature', kelvin, 'kelvin, from 1000 to 15000');
  const t = Math.min(Math.max(kelvin, 1000), 15_000);
  const u = (0.860117757 + 1.54118254e-4 * t + 1.28641212e-7 * t * t) / (1 + 8.42420235e-4 * t + 7.08145163e-7 * t * t);
  const v = (0.317398726 + 4.22806245e-5 * t + 4.20481691e-8 * t * t) / (1 - 2.89741816e-5 * t + 1.61456053e-7 * t * t);
  const color = culori.convertXyz65ToRgb({ x: (3 * u) / (2 * v), y: 1, z: (4 - u - 10 * v) / (2 * v) });
  return clamped(color, 1 / Math.max(color.r, color.g, color.b));
}
