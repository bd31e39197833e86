import { isDimmerSlot, realSlot } from '../levels/address.js';
import { fullScale, indexOf, type Layout } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import { startWithin } from '../levels/part.js';
import { coverOn, flatten, sample } from '../levels/sample.js';
import { ownStrokes, subset, type Stroke } from '../levels/stroke.js';
import { lightOf, type Chart } from './chart.js';
import { fadeStart } from './fade-start.js';

/** How long channels take to rise and to fall, and along what curve. */
export interface FadeTiming {
  readonly rise: number;
  readonly fall: number;
  readonly ease: (progress: number) => number;
}

/** The way between two strokes of one layout. `to` is partial, with no cover, if the fade lets its channels go. */
export interface Fade {
  readonly from: Stroke;
  readonly to: Stroke;
  readonly start: number;
  readonly duration: number;
  readonly ease: FadeTiming['ease'];
}

interface Request {
  readonly targets: Look;
  readonly letGo: Layout;
  readonly chart: Chart;
  /** What is driven as the fades start, and what was an instant earlier. */
  readonly now: readonly Stroke[];
  readonly before: readonly Stroke[];
  readonly time: number;
  readonly timing: FadeTiming;
}

/** The fades that make a change: one for each group of channels that share a timing. */
export function planFades(request: Request): Fade[] {
  const { chart, time: start, timing } = request;
  const { rise, fall, ease } = timing;
  const { from, to, paces } = chart.hasRig ? withRig(request) : withoutRig(request);
  const timings = {
    rise: { duration: rise, ease },
    fall: { duration: fall, ease },
    // Stands still, and jumps at the very end.
    last: { duration: fall, ease: Math.floor },
  };
  const groupOf = (i: number): string =>
    `${paces[i] === 'fall' && rise === fall ? 'rise' : paces[i]} ${to.partial?.cover[i] === 0}`;
  const groups = paces.map((_, i) => groupOf(i));
  return [...new Set(groups)]
    .sort()
    .reverse()
    .map((group) => {
      const pick = (stroke: Stroke): Stroke =>
        groups.every((each) => each === group) ? stroke : subset(stroke, (i) => groups[i] === group);
      const first = groups.indexOf(group);
      const [begin, end] = [pick(from), pick(to)];
      return {
        from: begin.partial?.cover.every((cover) => cover === 1)
          ? { layout: begin.layout, values: begin.values }
          : begin,
        to: to.partial?.cover[first] === 0 ? end : { layout: end.layout, values: end.values },
        start,
        ...timings[paces[first]],
      };
    });
}

/** A fade at a time. A partial stroke has its own levels as its values, and still needs blending over rest. */
export function strokeAt({ from, to, start, duration, ease }: Fade, time: number): Stroke {
  const { layout, values } = to;
  const progress = ease(duration === 0 ? 1 : Math.min(Math.max((time - start) / duration, 0), 1));
  if (!from.partial && !to.partial) return { layout, values, from: from.values, progress };
  const share = Math.min(Math.max(progress, 0), 1);
  const gained = to.partial ? 0 : share;
  const cover = values.map((_, i) => (from.partial?.cover[i] ?? 1) * (1 - share) + gained);
  const own = values.map((level, i) => from.values[i] + (level - from.values[i]) * (gained / cover[i] || 0));
  return { layout, values: own, partial: { own, cover } };
}

interface Plan {
  readonly from: Stroke;
  readonly to: Stroke;
  readonly paces: ('rise' | 'fall' | 'last')[];
}

function withoutRig({ targets, chart, now, before }: Request): Plan {
  const { layout, values } = targets;
  const start = fadeStart(
    targets,
    chart,
    (slots) => sample(now, slots),
    (slots) => sample(before, slots),
  );
  const found = sample(now, layout);
  const paces = Array.from(values, (level, i) => {
    // A virtual dimmer that opens while its channel goes out waits until the end, or the light would swell first.
    const slot = layout.slots[i];
    const opens = isDimmerSlot(slot) && level === 255 && found[i] < 255;
    if (opens && values[indexOf(layout, realSlot(slot))] === 0) return 'last';
    return level < (found[i] >= 0 ? found[i] : start[i]) ? 'fall' : 'rise';
  });
  return { from: { layout, values: start }, to: targets, paces };
}

/** A channel that comes from rest or goes to it keeps its own level, and gains or loses its cover. */
function withRig({ targets, letGo, chart, now }: Request): Plan {
  const present = ownStrokes(now);
  const leaving = subset(
    { layout: letGo, values: new Float64Array(letGo.slots.length) },
    isDriven(sample(present, letGo)),
  );
  const { layout, rest, isIntensity, partners } = chart.traitsOf(flatten([leaving, targets]).layout);
  const wanted = sample([targets], layout);
  const found = sample(present, layout);
  const covered = coverOn(now, layout);
  const aim = wanted.map((level, i) => (level >= 0 ? level : found[i]));
  const own = aim.map((level, i) => {
    const part = layout.parts?.get(layout.slots[i]);
    if (!(found[i] >= 0) || layout.snaps?.[i]) return level;
    return part ? startWithin(part, found[i], level) : Math.min(found[i], fullScale(layout.pairs?.[i]));
  });
  const cover = found.map((level, i) => (level >= 0 ? (covered?.[i] ?? 1) : 0));

  const lightAt = (i: number, level: number, share: number): number =>
    lightOf(layout, i, level) * share + lightOf(layout, i, rest[i]) * (1 - share);
  const falls = (i: number): boolean =>
    isIntensity[i] === 1 && lightAt(i, aim[i], wanted[i] >= 0 ? 1 : 0) < lightAt(i, own[i], cover[i]);
  // A colour that is let go lasts as long as its light does.
  const paces = Array.from(aim, (_, i) =>
    falls(i) || (!(wanted[i] >= 0) && partners[i] >= 0 && falls(partners[i])) ? 'fall' : 'rise',
  );
  // The colour of a dark lamp is there from the start, or half way it would give a quarter of the light.
  const startCover = cover.map((share, i) =>
    partners[i] >= 0 && lightOf(layout, partners[i], own[partners[i]]) === 0
      ? Math.max(share, cover[partners[i]])
      : share,
  );
  return {
    from: { layout, values: own, partial: { own, cover: startCover } },
    to: { layout, values: aim, partial: { own: aim, cover: wanted.map((level) => Number(level >= 0)) } },
    paces,
  };
}

function isDriven(levels: Float64Array): (index: number) => boolean {
  return (index) => levels[index] >= 0;
}
