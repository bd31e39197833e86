import { check, checkDuration, checkOpenDuration, checkOptions, quote, toError } from '../core/check.js';
import { getOrMake } from '../core/kept.js';
import { parseLevels, type Levels } from '../core/levels/levels.js';
import type { Score } from '../core/score/model.js';
import type { Placement } from '../core/score/placements.js';
import { fadeStep } from '../core/score/step.js';
import { layoutOf, stepScore } from '../core/score/score.js';
import { unpinnedScoreOf, type Animation } from './animation.js';

/** One part of a timeline. Times are in the clock's unit. */
export interface TimelineEntry {
  /** Makes a marker, which other entries can count from. No two entries share one. */
  readonly name?: string;
  /** From the timeline's start: a time, a name, or a name and an offset. Default: the end of the entry before it in the list. */
  readonly at?: number | string | readonly [name: string, offset: number];
  /** An animation or levels. With neither, the entry is only a marker or a wait. */
  readonly play?: Animation | Levels;
  /** Cuts it short, or holds it longer. Default: its own. */
  readonly duration?: number;
  /** It takes its channels over by a cross-fade of this length. Default 0. */
  readonly fade?: number;
  /** It lets its channels go at its end, over this time, to what the earlier entries show. By default it keeps them. */
  readonly release?: number;
}

type Placed = Placement & Pick<TimelineEntry, 'name'>;

/** Works out when each entry starts. Throws on a bad one, and says which. */
export function placeEntries(entries: readonly TimelineEntry[]): Placed[] {
  const isList: boolean = Array.isArray(entries);
  check(isList, 'list of entries', entries, 'an array such as [{ at: 0, play: tween(…) }]');
  const named = new Map<string, number>();
  // A song uses a few looks many times, and each is parsed once.
  const stills = new Map<Levels, Score>();
  const still = (levels: Levels): Score => getOrMake(stills, levels, () => stepScore(fadeStep(parseLevels(levels), 0)));
  const naming = <T>(index: number, work: (entry: TimelineEntry) => T): T => {
    try {
      return work(entries[index]);
    } catch (cause) {
      const name = entries[index]?.name === undefined ? '' : ` (${quote(entries[index].name)})`;
      throw new RangeError(`Entry ${index + 1}${name} of timeline(): ${toError(cause).message}`, { cause });
    }
  };
  const parsed = Array.from(entries, (_, index) => naming(index, (entry) => parseEntry(entry, index, named, still)));

  const anchors = parsed.map((_, index) =>
    naming(index, ({ at }) => anchorOf(at, index, parsed[index - 1]?.length, named)),
  );
  const starts = new Map([[-1, 0]]);
  return parsed.map((entry, index) =>
    naming(index, ({ at }) => {
      const chain = new Set<number>();
      for (let i = index; !starts.has(i); i = anchors[i].index) {
        check(!chain.has(i), 'at', [at].flat()[0], 'an entry whose own time does not depend on this one');
        chain.add(i);
      }
      for (const i of [...chain].reverse()) starts.set(i, starts.get(anchors[i].index)! + anchors[i].offset);
      return { ...entry, start: checkDuration('start', starts.get(index)!) };
    }),
  );
}

function parseEntry(
  entry: TimelineEntry,
  index: number,
  named: Map<string, number>,
  still: (levels: Levels) => Score,
): Omit<Placed, 'start'> {
  check(typeof entry === 'object' && entry !== null, 'entry', entry, 'an object such as { play: tween(…) }');
  checkOptions('An entry', entry, ['name', 'at', 'play', 'duration', 'fade', 'release']);
  const { name, play = {}, fade = 0, release } = entry;
  if (name !== undefined) {
    check(typeof name === 'string' && !named.has(name), 'name', name, 'a string that no other entry has');
    named.set(name, index);
  }
  check(
    typeof (play as { subscribe?: unknown } | null)?.subscribe !== 'function',
    'play',
    play,
    'an animation or levels: a stream cannot seek, so put it in a mix() beside the timeline',
  );
  const child = typeof play === 'function' ? unpinnedScoreOf(play, 'play') : still(play);
  const length = checkOpenDuration('duration', entry.duration ?? child.duration);
  if (release !== undefined) checkDuration('release', release);
  return { name, child, layout: layoutOf(child), length, fade: checkDuration('fade', fade), release };
}

/** The entry whose start another counts from; -1 is the start of the timeline. */
function anchorOf(
  at: TimelineEntry['at'],
  index: number,
  lengthBefore = 0,
  named: ReadonlyMap<string, number>,
): { index: number; offset: number } {
  if (typeof at === 'number') return { index: -1, offset: at };
  if (at === undefined) {
    if (lengthBefore === Infinity)
      throw new RangeError('The entry before it never ends: give that a duration, or this an at.');
    return { index: index - 1, offset: lengthBefore };
  }
  const [name, offset = 0] = [at].flat() as [string, number?];
  check(
    named.has(name),
    'at',
    name,
    `a time, or the name of an entry${named.size > 0 ? ', such as ' + quote([...named.keys()][0]) : ''}`,
  );
  check(Number.isFinite(offset), 'offset in at', offset, 'a finite number');
  return { index: named.get(name)!, offset };
}
