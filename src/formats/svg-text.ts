import { printable } from '../core/check.js';

/** The most pixels that a character takes at size 12, in the common sans-serif fonts. The first match counts. */
const WIDTHS: readonly [RegExp, number][] = [
  [/[ .,:;'!|/()fijlrtI-]/, 5],
  [/[\da-ln-vx-z]/, 8],
  [/[A-LN-VX-Z]/, 10],
  [/[ -\u052f]/, 13],
];
const WIDEST = 16;

/** Enough room for a text, in pixels. The viewer picks the font, so it cannot be measured. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text) width += WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? WIDEST;
  return width;
}

/** A line of text that ends at `x`, and is squeezed if it would run off the left edge. */
export function textEndingAt(text: string, x: number, y: number): string {
  const fit = textWidth(text) > x ? ` textLength="${x}" lengthAdjust="spacingAndGlyphs"` : '';
  const escaped = printable(text).replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" text-anchor="end"${fit}>${escaped}</text>`;
}
