import { median } from '../../../../core/median.js';
import { STEP_MS } from './changes.js';
import { meanOf, meanOnGrid, valueAt, type Curve } from './curve.js';
import type { Pulse } from './choose-pulse.js';

/** How the music lies against one beat of a grid. Times are in milliseconds. */
export interface Stray {
  readonly time: number;
  /** By how much the music around it is late, or undefined where no beat of about this tempo is heard. */
  readonly late?: number;
}

/** A beat is judged with this many on each side, so that one loose note is not taken for a drift. */
const NEIGHBOURS = 4;
/** A likeness to the usual beat counts for no more than this. A better one elsewhere is then no reason to move. */
const GOOD_LIKENESS = 0.4;
/** The mean likeness from which the beat is heard. */
const HEARD = 0.25;
/** From one beat to the next the music may move by this many steps, each at this cost in likeness. */
const [MAX_MOVE, MOVE_COST] = [3, 0.15];
/** What a beat gains by lying on the grid. Even quavers fit just as well half a beat later, and this breaks the tie. */
const ON_GRID = 0.01;

/** Follows the music as it drifts from a pulse, for `count` beats from the pulse's phase. */
export function straysFrom(hits: Curve, pulse: Pulse, count: number): Stray[] {
  const { period, phase } = pulse;
  // A beat is cut into even places, about a step apart.
  const places = Math.round(period);
  const spacing = period / places;
  const likenesses = likenessesOf(hits, pulse, count, places);
  const path = likeliestPath(likenesses);
  // The path may have begun whole beats away from the grid.
  const wholeBeats = places * Math.round(median(path) / places);
  const beats = [...path.keys()];

  return beats.map((beat) => {
    const time = (phase + beat * period) * STEP_MS;
    const around = beats.slice(Math.max(0, beat - NEIGHBOURS), beat + NEIGHBOURS + 1);
    const likeness = (shift: number): number =>
      meanOf(around.map((near) => ring(likenesses[near], path[near] + shift)));
    // The path moves only for a clear gain, so the best fit may lie a place or two beside it.
    const shift = [0, -1, 1, -2, 2].reduce((best, each) => (likeness(each) > likeness(best) ? each : best));
    if (likeness(shift) < HEARD) return { time };
    const onPath = meanOf(around.map((near) => path[near])) - wholeBeats;
    const late = onPath + shift + summit(likeness(shift - 1), likeness(shift), likeness(shift + 1));
    return { time, late: late * spacing * STEP_MS };
  });
}

/** For each beat, its likeness to the song's usual beat if the music were late by each number of places. */
function likenessesOf(hits: Curve, { period, phase }: Pulse, count: number, places: number): number[][] {
  const offsets = Array.from({ length: places }, (_, place) => place * (period / places));
  const usual = unit(offsets.map((offset) => meanOnGrid(hits, period, phase + offset)));
  return Array.from({ length: count }, (_, beat) => {
    const own = unit(offsets.map((offset) => valueAt(hits, phase + beat * period + offset)));
    const row = usual.map((_, late) => usual.reduce((sum, value, place) => sum + value * ring(own, place + late), 0));
    // A passage that has only the off-beats is in time too.
    return row.map((value, late) => Math.max(value, 0.9 * ring(row, late + Math.round(places / 2))));
  });
}

/** The lateness, in places, of each beat that gathers the most likeness with the fewest moves, by the Viterbi algorithm. */
function likeliestPath(likenesses: readonly number[][]): number[] {
  let totals = likenesses[0].map(() => 0);
  const moves = likenesses.map((row) => {
    const before = totals;
    const gain = (late: number, move: number): number => ring(before, late - move) - MOVE_COST * Math.abs(move);
    const bestMoves = row.map((_, late) => {
      let best = 0;
      for (let move = -MAX_MOVE; move <= MAX_MOVE; move++) if (gain(late, move) > gain(late, best)) best = move;
      return best;
    });
    totals = row.map(
      (likeness, late) => gain(late, bestMoves[late]) + Math.min(likeness, GOOD_LIKENESS) + (late === 0 ? ON_GRID : 0),
    );
    return bestMoves;
  });
  const path = [totals.indexOf(Math.max(...totals))];
  for (const row of moves.slice(1).reverse()) path.push(path.at(-1)! - ring(row, path.at(-1)!));
  return path.reverse();
}

/** The value at any index of a list that repeats. */
function ring(values: readonly number[], index: number): number {
  return values[((index % values.length) + values.length) % values.length];
}

/** The same shape, with a mean of 0 and a length of 1. */
function unit(values: readonly number[]): number[] {
  const mean = meanOf(values);
  const length = Math.hypot(...values.map((value) => value - mean)) || 1;
  return values.map((value) => (value - mean) / length);
}

/** How far the top of a parabola through three values is from the middle one, up to half a place. */
function summit(before: number, middle: number, after: number): number {
  return middle > Math.max(before, after) ? (after - before) / (2 * (2 * middle - before - after)) : 0;
}
