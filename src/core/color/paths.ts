import { clamped, type Rgb } from './color.js';
import { culori } from './culori.js';

/** The colour at a share of the way from one to another. */
export type ColorPath = (progress: number) => Rgb;

const between = (from: number, to: number, progress: number): number => from + (to - from) * progress;

/** Straight through OKLab, where equal steps look equal. */
export function oklabPath(from: Rgb, to: Rgb): ColorPath {
  const [start, end] = [culori.convertRgbToOklab(from), culori.convertRgbToOklab(to)];
  return (p) =>
    clamped(
      culori.convertOklabToRgb({
        l: between(start.l, end.l, p),
        a: between(start.a, end.a, p),
        b: between(start.b, end.b, p),
      }),
    );
}

/** The short way round the hue circle. Black and grey have no hue of their own, and take the other end's. */
export function huePath(from: Rgb, to: Rgb): ColorPath {
  const [start, end] = [culori.convertRgbToHsv(from), culori.convertRgbToHsv(to)];
  const hue = start.h ?? end.h ?? 0;
  const turn = (((end.h ?? hue) - hue + 540) % 360) - 180;
  const [startS, endS] = [start.v === 0 ? end.s : start.s, end.v === 0 ? start.s : end.s];
  return (p) =>
    clamped(culori.convertHsvToRgb({ h: hue + turn * p, s: between(startS, endS, p), v: between(start.v, end.v, p) }));
}
