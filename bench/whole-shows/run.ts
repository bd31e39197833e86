// A process that plays each whole show, on a rig of the size given, and prints its rows. A missed limit fails it.
import { ms, row } from '../rows.js';
import { compare } from './compare.js';
import { cues } from './cues.js';
import { festival } from './festival.js';
import { notes } from './notes.js';
import type { Show } from './show.js';
import { timelinePlayed, timelineScrubbed } from './timeline.js';
import { videoWall } from './video-wall.js';

/** The worst frame may cost this many mean frames of the hand loop. Each show's `meanLimit` is in that unit too. */
const WORST_LIMIT = 40;
const MEGABYTES_LIMIT = 500;

/** The order is part of the method: the short shows come last, when V8 has optimised the code that all of them use. */
const SHOWS: [label: string, showOf: (size: number) => Show, meanLimit: number][] = [
  ['video wall', videoWall, 5],
  ['500 cues', cues, 5],
  ['timeline played', timelinePlayed, 5],
  ['festival', festival, 5],
  ['timeline scrubbed', timelineScrubbed, 15],
  ['100 held notes', notes, 5],
];

const size = Number(process.argv[2]);
for (const [label, showOf, meanLimit] of SHOWS) {
  // On ten times the rig, the garbage of earlier shows would by itself pass the limit of memory.
  globalThis.gc?.();
  const { ours, hand, difference } = compare(showOf(size));
  const [mean, worst] = [meanOf(ours) / meanOf(hand), Math.max(...ours) / meanOf(hand)];
  judge(
    label,
    `${ms(meanOf(ours))}, ${mean.toFixed(1)} times ${ms(meanOf(hand))} by hand, worst frame ${worst.toFixed(0)} times`,
    [
      mean > meanLimit && `mean over ${meanLimit}`,
      worst > WORST_LIMIT && `worst over ${WORST_LIMIT}`,
      difference > 1 && `bytes differ by ${difference}`,
    ],
  );
}
const megabytes = process.resourceUsage().maxRSS / 1024;
judge('peak memory', `${megabytes.toFixed(0)} MB`, [megabytes > MEGABYTES_LIMIT && `over ${MEGABYTES_LIMIT} MB`]);

function judge(label: string, figure: string, faults: (string | false)[]): void {
  const found = faults.filter(Boolean).join(', ');
  row(label, found ? `${figure}; FAIL: ${found}` : figure);
  if (found) process.exitCode = 1;
}

function meanOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}
