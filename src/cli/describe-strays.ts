import { median } from '../core/median.js';
import type { Stray } from '../sources/audio/beats/grid/stray.js';
import { minutesAndSeconds } from './seconds.js';

/** Light that is more milliseconds than this off the beat looks wrong. */
const VISIBLE = 50;
/** A gap in the beat of fewer milliseconds is a fill or a pause, and not worth a word. */
const LONG_GAP = 10_000;
const REMEDY = 'give bpm as a list of tempos, or write the show in milliseconds';

/** Sentences on how well the music keeps to its grid. */
export function describeStrays(strays: readonly Stray[]): string[] {
  const heard = strays.flatMap(({ time, late }) => (late === undefined ? [] : [{ time, by: Math.abs(late) }]));
  if (heard.length === 0) return [`There is no steady beat, and this grid is only a guess: ${REMEDY}.`];
  const worst = heard.reduce((most, each) => (each.by > most.by ? each : most));
  const [usual, most] = [median(heard.map(({ by }) => by)), worst.by].map(Math.round);
  const lines = [
    `The music strays from this grid by ${usual} ms at the median, and by ${most} ms at worst, near ${minutesAndSeconds(worst.time)}.`,
  ];
  const [from, to] = longestGap(strays);
  if (to - from > LONG_GAP) {
    const span = `${minutesAndSeconds(from)} to ${minutesAndSeconds(to)}`;
    lines.push(`This beat is not heard from ${span}: that is a break, or another tempo.`);
  }
  const fitting = heard.filter(({ by }) => by <= VISIBLE).length;
  if (fitting < 0.9 * heard.length || fitting < 0.5 * strays.length) {
    const share = Math.round((100 * fitting) / strays.length);
    lines.push(`There is no steady beat throughout, and the grid fits only ${share}% of the song: ${REMEDY}.`);
  }
  return lines;
}

/** The start and end of the longest run of beats that are not heard. */
function longestGap(strays: readonly Stray[]): [number, number] {
  let longest: [number, number] = [0, 0];
  let from: number | undefined;
  for (const { time, late } of strays) {
    from = late === undefined ? (from ?? time) : undefined;
    if (from !== undefined && time - from > longest[1] - longest[0]) longest = [from, time];
  }
  return longest;
}
