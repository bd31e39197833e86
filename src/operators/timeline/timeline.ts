import { checkOptions } from '../../core/check.js';
import { chartOf } from '../../core/mixing/chart.js';
import type { RigOption } from '../../core/mixing/lights.js';
import { arrangement } from '../../core/score/arrangement.js';
import { sectionScore } from '../../core/score/score.js';
import { animationOf, type Animation } from '../../playback/animation.js';
import { placeEntries, type TimelineEntry } from '../../playback/entries.js';

export type { TimelineEntry };

/** An animation that knows where its entries are. */
export interface Timeline extends Animation {
  /** The start of each entry that has a name, in time order. */
  readonly markers: readonly { readonly name: string; readonly time: number }[];
  /** @internal */
  readonly entries: readonly {
    readonly name?: string;
    readonly start: number;
    readonly end: number;
    readonly fade: number;
    readonly release?: number;
  }[];
}

/**
 * Places animations and levels at times of their own, as in a song. An entry takes over the channels that it drives, from
 * their present levels, and keeps them after its end unless it has a `release`. It nests, repeats and seeks.
 *
 * ```text
 * { play: a }                                     aaaaaaaaaaaa
 * { at: 4, play: b, duration: 3, release: 0 }         bbb
 * timeline([…])                                   aaaabbbaaaaa|
 * ```
 *
 * @example timeline([{ name: 'intro', play: intro }, { name: 'chorus', at: 16_000, play: chorus, fade: 500 }], { rig })
 */
export function timeline(entries: readonly TimelineEntry[], options: RigOption = {}): Timeline {
  checkOptions('timeline', options, ['rig']);
  const placed = placeEntries(entries);
  const animation = animationOf(sectionScore(arrangement(placed, chartOf('timeline', options))));
  const markers = placed.flatMap(({ name, start }) => (name === undefined ? [] : { name, time: start }));
  return Object.assign(animation, {
    markers: markers.sort((a, b) => a.time - b.time),
    entries: placed.map(({ name, start, length, fade, release }) => ({
      name,
      start,
      end: start + length,
      fade,
      release,
    })),
  });
}
