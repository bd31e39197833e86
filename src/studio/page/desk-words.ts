import { desk } from './desk-link.js';

/** Its own number, or else its place from 1. */
export function cueNumber(index: number): string {
  return String(desk.outline.cues[index]?.number ?? index + 1);
}

/** `12 · Storm`, or `Cue 12` if it has no name. */
export function cueLabel(index: number): string {
  const name = desk.outline.cues[index]?.name;
  return name ? `${cueNumber(index)} · ${name}` : `Cue ${cueNumber(index)}`;
}

/** `2.5 s`, or `1:07` from a minute on. It rounds up, so a count down ends as it reaches 0. */
export function formatSpan(milliseconds: number): string {
  const tenths = Math.ceil(milliseconds / 100);
  if (tenths < 600) return `${(tenths / 10).toFixed(1)} s`;
  const seconds = Math.ceil(tenths / 10);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}
