import { link, position } from './link.js';
import { song } from './song.js';

/** The least that the ruler shows, in milliseconds. */
const MIN_SPAN = 1000;
/** The ruler of a show with no end grows by this much at a time. */
const GROWTH = 60_000;

let start = 0;
/** Infinity fits the whole show, however it grows. */
let span = Infinity;
let lastPosition = 0;

export function showLength(): number {
  const { motion, outline } = link.state ?? {};
  if (motion?.end !== undefined) return Math.max(motion.end, MIN_SPAN);
  const known = (outline?.entries ?? []).reduce((last, entry) => Math.max(last, entry.end ?? entry.start), position());
  return Math.max((Math.floor(known / GROWTH) + 1) * GROWTH, (song.buffer?.duration ?? 0) * 1000);
}

/** The part of the show that the ruler has room for. */
export function inView(): { start: number; span: number } {
  const length = showLength();
  const shown = Math.min(span, length);
  start = Math.max(0, Math.min(start, length - shown));
  return { start, span: shown };
}

/** A factor above 1 zooms in. The time `around` stays where it is. */
export function zoomBy(factor: number, around = position()): void {
  const before = inView();
  const next = Math.max(MIN_SPAN, before.span / factor);
  start = around - ((around - before.start) * next) / before.span;
  span = next >= showLength() ? Infinity : next;
}

export function panBy(share: number): void {
  start += inView().span * share;
}

/** Turns the page when the playhead leaves the view, but lets the user look elsewhere. */
export function followPlayhead(now: number): void {
  const view = inView();
  const isIn = (time: number): boolean => time >= view.start && time <= view.start + view.span;
  const hasJumped = Math.abs(now - lastPosition) > 250;
  if (!isIn(now) && (isIn(lastPosition) || hasJumped)) start = now - view.span * 0.05;
  lastPosition = now;
}
