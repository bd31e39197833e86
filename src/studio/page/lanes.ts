import type { Entry } from '../messages.js';

export const LANE = 26;
/** Entries that find no room in these are drawn over each other in the last. */
const MAX_LANES = 4;
const HUES = [215, 165, 330, 265, 20, 190, 95];

export type LaidEntry = Entry & { readonly lane: number; readonly hue?: number };

/** Gives each entry the first lane that is free at its start, and each that has a name a colour. */
export function layOut(entries: readonly Entry[]): LaidEntry[] {
  const freeAt: number[] = [];
  let named = 0;
  return entries
    .toSorted((a, b) => a.start - b.start)
    .map((entry) => {
      const { start, end = Infinity, release, name } = entry;
      const free = freeAt.findIndex((time) => time <= start + 1e-6);
      const lane = free >= 0 ? free : Math.min(freeAt.length, MAX_LANES - 1);
      freeAt[lane] = Math.max(freeAt[lane] ?? 0, end + release);
      return { ...entry, lane, hue: name === undefined ? undefined : HUES[named++ % HUES.length] };
    });
}

/** A block for each entry, with a slope for its fade and a tail for its release. */
export function drawEntries(
  pen: CanvasRenderingContext2D,
  entries: readonly LaidEntry[],
  xOf: (time: number) => number,
  top: number,
  width: number,
): void {
  const within = (time: number): number => Math.max(-LANE, Math.min(xOf(time), width + LANE));
  for (const { start, end = Infinity, fade, release, lane, hue, name } of entries) {
    if (xOf(end + release) < 0 || xOf(start) > width) continue;
    const left = within(start);
    const y = top + lane * LANE;
    const height = LANE - 4;
    const right = Math.max(within(end) - 1, left + 2);
    const color = (light: number, alpha = 1): string => `hsl(${hue ?? 222} ${hue ? 55 : 16}% ${light}% / ${alpha})`;
    pen.fillStyle = color(32);
    pen.beginPath();
    pen.roundRect(left, y, right - left, height, 4);
    pen.fill();
    pen.fillStyle = color(32, 0.6);
    if (release > 0) pen.fill(new Path2D(`M${right} ${y}v${height}H${within(end + release)}Z`));
    pen.fillStyle = '#11141b70';
    if (fade > 0) pen.fill(new Path2D(`M${left} ${y}v${height}L${Math.min(within(start + fade), right)} ${y}Z`));
    if (name === undefined) continue;
    pen.save();
    // A marker has no length, so its name stands beside it.
    if (end > start) pen.clip(new Path2D(`M${left} ${y}H${right - 3}v${height}H${left}Z`));
    pen.fillStyle = color(92);
    pen.fillText(name, Math.max(left, 0) + 8, y + 15);
    pen.restore();
  }
}
