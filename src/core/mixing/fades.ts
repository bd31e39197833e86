import { fullScale, indexOf, isSameLayout, type Layout } from '../levels/layout.js';
import { holding, type Curve } from '../easing.js';
import { isDimmerSlot, realSlot } from '../levels/address.js';
import type { Channels } from '../levels/channels.js';
import type { Look } from '../levels/look.js';
import { startWithin } from '../levels/part.js';
import { coverOn, litCoverOn, sample } from '../levels/sample.js';
import { newStroke, onlyOn, ownStrokes, subset, type Coverage, type Stroke } from '../levels/stroke.js';
import { unite } from '../levels/unite.js';
import type { Chart } from './chart.js';
import { isHiddenBy } from './dark-lamps.js';
import { fadeStart } from './fade-start.js';
import { lightOf } from './lights.js';

/** How long channels take to rise and to fall, and along what curve. */
export interface FadeTiming {
  readonly rise: number;
  readonly fall: number;
  readonly ease: Curve;
}

/** The way from a stroke to a look of the same layout. */
export interface Fade {
  readonly from: Stroke;
  readonly to: Look;
  /** Whether it lets its channels go. They then keep their levels, and lose their cover. */
  readonly letsGo: boolean;
  readonly course: Course;
}

/** When some fades run, and along what curve. */
export interface Course {
  readonly start: number;
  readonly duration: number;
  readonly ease: Curve;
}

interface Request {
  readonly targets: Look;
  readonly letGo: Channels;
  readonly chart: Chart;
  /** What is driven as the fades start, and what was an instant earlier. */
  readonly now: readonly Stroke[];
  readonly before: () => readonly Stroke[];
  readonly time: number;
  readonly timing: FadeTiming;
}

/** How a channel moves. One that is `LAST` stands still, and jumps at the very end. `LETS_GO` is added to the others. */
const [RISES, FALLS, LAST, LETS_GO] = [0, 1, 2, 4];

/** The fades that make a change: one for each group of channels that move alike. */
export function planFades(request: Request): Fade[] {
  const { chart, time: start, timing } = request;
  const { from, to, moves } = chart.hasRig ? withRig(request) : withoutRig(request);
  const groups = new Uint8Array(2 * LETS_GO);
  const ignored = timing.rise === timing.fall ? FALLS : 0;
  for (let i = 0; i < moves.length; i++) groups[(moves[i] &= ~ignored)] = 1;
  const all = [...groups.keys()].filter((move) => groups[move] === 1);
  return all.map((move) => {
    const pick = (stroke: Stroke): Stroke => (all.length === 1 ? stroke : subset(stroke, (i) => moves[i] === move));
    const [begin, end] = [pick(from), pick(to)];
    const isCovered = !begin.partial || begin.partial.cover.every((share) => share === 1);
    return {
      from: { layout: end.layout, values: begin.values, partial: isCovered ? undefined : begin.partial },
      to: end,
      letsGo: move >= LETS_GO,
      course: {
        start,
        duration: move % LETS_GO === RISES ? timing.rise : timing.fall,
        ease: move === LAST ? Math.floor : holding(timing.ease),
      },
    };
  });
}

/**
 * Whether a universe that stands still can fade to a look as a whole, with no channel needing a plan of its own. Most of
 * its channels must move, so that the few which do not are not worth leaving out.
 */
export function fadesAsOne(from: Stroke, to: Look, chart: Chart, { rise, fall }: FadeTiming): boolean {
  const { layout, values } = to;
  if (rise !== fall || from.partial || layout.snaps || layout.parts || !isSameLayout(from.layout, layout)) return false;
  if (isDimmerSlot(layout.slots[0]) || chart.describe(layout) !== layout) return false;
  const before = from.values;
  let moving = 0;
  for (let i = 0; i < values.length && 2 * moving <= values.length; i++) if (values[i] !== before[i]) moving++;
  return 2 * moving > values.length;
}

/** How far a fade has come at a time, eased. */
export function progressAt({ start, duration, ease }: Course, time: number): number {
  return ease(duration === 0 ? 1 : Math.min(Math.max((time - start) / duration, 0), 1));
}

/** A fade part-way. If it is partial, it has its own levels as its values, and still needs blending over rest. */
export function strokeOf({ from, to, letsGo }: Fade, progress: number): Stroke {
  const { layout, values } = to;
  if (!from.partial && !letsGo) return newStroke({ layout, values, from: from.values, progress });
  const partial = partWay(from.values, from.partial, letsGo ? undefined : values, progress);
  return newStroke({ layout, values: partial.own, partial });
}

/** The levels and the cover of channels that go from being partly covered to a target; or, with none, to nothing. */
export function partWay(
  levels: Float64Array,
  start: Coverage | undefined,
  target: Float64Array | undefined,
  progress: number,
): Coverage {
  const share = Math.min(Math.max(progress, 0), 1);
  const gained = target ? share : 0;
  const own = target ? new Float64Array(levels.length) : levels;
  const cover = new Float64Array(levels.length);
  const moved = (before: number): number => (target ? before + (1 - before) * share : before * (1 - share));
  for (let i = 0; i < cover.length; i++) {
    cover[i] = moved(start ? start.cover[i] : 1);
    if (target) own[i] = levels[i] + (target[i] - levels[i]) * (cover[i] > 0 ? gained / cover[i] : 0);
  }
  return { own, cover, litCover: start?.litCover?.map(moved) };
}

/** How a fade's start covers its channels. It goes on weighing their light as the strokes that it starts from did. */
export function coverageOf(own: Float64Array, cover: Float64Array, shown: readonly Stroke[], layout: Layout): Coverage {
  return { own, cover, litCover: litCoverOn(shown, layout)?.map((share, i) => (share >= 0 ? share : cover[i])) };
}

interface Moves {
  readonly from: Stroke;
  readonly to: Look;
  readonly moves: Uint8Array;
}

function withoutRig({ targets, chart, now, before }: Request): Moves {
  const { layout, values } = targets;
  const found = sample(now, layout);
  const start = fadeStart(
    targets,
    chart,
    (slots) => (slots === layout ? found : sample(now, slots)),
    (slots) => sample(before(), slots),
  );
  const moves = new Uint8Array(values.length);
  for (let i = 0; i < moves.length; i++) {
    // A virtual dimmer that opens while its channel goes out waits until the end, or the light would swell first.
    const opens = isDimmerSlot(layout.slots[i]) && values[i] === 255 && found[i] < 255;
    if (opens && values[indexOf(layout, realSlot(layout.slots[i]))] === 0) moves[i] = LAST;
    else if (values[i] < (found[i] >= 0 ? found[i] : start[i])) moves[i] = FALLS;
  }
  const cover = coverOn(now, layout)?.map((share) => (share >= 0 ? share : 1));
  if (!cover) return { from: { layout, values: start }, to: targets, moves };
  const ownLevels = sample(ownStrokes(now), layout);
  const own = start.map((level, i) => (cover[i] < 1 && level === found[i] ? ownLevels[i] : level));
  return { from: { layout, values: own, partial: coverageOf(own, cover, now, layout) }, to: targets, moves };
}

/** A channel that comes from rest or goes to it keeps its own level, and gains or loses its cover. */
function withRig({ targets, letGo, chart, now }: Request): Moves {
  const present = ownStrokes(now);
  const leaving = onlyOn(present, letGo).map(({ layout }) => layout);
  const { layout, rest, isIntensity, partners } = chart.traitsOf(unite([...leaving, targets.layout]));
  const { slots, pairs, snaps, parts } = layout;
  const wanted = sample([targets], layout);
  const found = sample(present, layout);
  const covered = coverOn(now, layout);
  const [aim, own, cover] = [0, 1, 2].map(() => new Float64Array(slots.length));
  const moves = new Uint8Array(slots.length);
  const lightOver = (i: number, level: number, share: number): number =>
    lightOf(layout, i, level) * share + lightOf(layout, i, rest[i]) * (1 - share);

  for (let i = 0; i < slots.length; i++) {
    const stays = wanted[i] >= 0;
    const isDriven = found[i] >= 0;
    const part = parts?.get(slots[i]);
    aim[i] = stays ? wanted[i] : found[i];
    if (!isDriven || snaps?.[i]) own[i] = aim[i];
    else own[i] = part ? startWithin(part, found[i], aim[i]) : Math.min(found[i], fullScale(pairs?.[i]));
    cover[i] = isDriven ? (covered?.[i] ?? 1) : 0;
    const falls = isIntensity[i] === 1 && lightOver(i, aim[i], stays ? 1 : 0) < lightOver(i, own[i], cover[i]);
    moves[i] = (stays ? 0 : LETS_GO) + (falls ? FALLS : RISES);
  }
  if (!partners) return { from: { layout, values: own, partial: { own, cover } }, to: { layout, values: aim }, moves };

  // A colour that is let go lasts as long as its light does. That of a dark lamp is there from the start.
  const outlasts = (i: number): boolean => moves[i] >= LETS_GO && partners[i] >= 0 && (moves[partners[i]] & FALLS) > 0;
  // A virtual dimmer that is only on its way down from an open rest hides nothing yet.
  const isHidden = (dimmer: number): boolean =>
    isHiddenBy(dimmer, layout, own) && (cover[dimmer] === 1 || isHiddenBy(dimmer, layout, rest));
  const startCover = cover.map((share, i) => (isHidden(partners[i]) ? Math.max(share, cover[partners[i]]) : share));
  return {
    from: { layout, values: own, partial: coverageOf(own, startCover, now, layout) },
    to: { layout, values: aim },
    moves: moves.map((move, i) => (outlasts(i) ? move | FALLS : move)),
  };
}
