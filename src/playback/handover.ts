// RxJS completion carries no time. But `concat` and `repeat` subscribe to the next stream inside the `complete()` call.
// So a player leaves its end and its levels on its links, and a stream that joins one of them during that call is its
// heir, and takes them over.
import { showing } from '../core/levels/stroke.js';
import { distance } from '../time/moment.js';
import { acrossShare } from './across-share.js';
import type { Handover, Left, Surroundings } from './found.js';
import { tagsBelow, whileSubscribing, type Tag } from './links.js';
import { warnOfOtherRxjs } from './other-rxjs.js';
import { isShare } from './subscribers.js';

/** The links of the player whose `complete()` call is under way. */
let finishing: readonly Tag[] | undefined;
/** The heirs that have subscribed during that call, and wait for it to return before they begin. */
let heirs: (() => void)[] | undefined;

/** Leaves an ending on a stream's links, and completes it. Its heirs then begin in a loop, so the stack stays flat. */
export function handOver(below: readonly Tag[], ending: Handover, complete: () => void): void {
  // A player that was idle when its events ended has no end time of its own. If the events were the frames of
  // another player, as in tween$.pipe(fadeTo(…)), it hands on the end time of that player.
  const withEvents = below.find(isFinishing)?.left;
  let passing = ending.during || !withEvents ? ending : { ...withEvents, ...ending, shown: undefined };
  for (const tag of below) {
    if (tag.isPrivate) passing = { ...passing, levels: [], shown: undefined };
    tag.left = join(tag.left, passing, tag.lapShift !== undefined);
    // In concat(a, b).pipe(master), b must start from a's undimmed levels, since the master will dim b too.
    // So the dimmed levels are left only on the links after the master.
    // A master changes no channels but those that pass through it. `mapLevels` may have moved any.
    if (tag.shows)
      passing = {
        ...passing,
        shown: showing([...(tag.undo ? (passing.shown ?? passing.levels) : []), ...tag.shows()]),
      };
  }
  // One completion may cause another, as when a last layer ends its mix. The loop of the outermost begins all heirs.
  if (heirs) return whileFinishing(below, heirs, complete);
  const queue: (() => void)[] = [];
  whileFinishing(below, queue, complete);
  while (queue.length > 0) for (const begin of queue.splice(0)) whileFinishing(undefined, queue, begin);
}

export function isFinishing(tag: Tag): boolean {
  return finishing?.includes(tag) ?? false;
}

/** Runs code that must neither take part in a hand-over that is under way, nor see an offer. */
export function apart<T>(action: () => T): T {
  return whileFinishing(undefined, undefined, action);
}

/**
 * Finds what a new player takes over, and then begins it: at once, or, if it is an heir, when the `complete()` call has
 * returned. `findAgain` finds an inheritance behind a hand-written operator, whose link shows only after subscribing.
 */
export function takeOver(
  subscriber: object,
  takesStart: boolean,
  begin: (handover: Handover, findAgain: () => Handover) => void,
): void {
  const ended = finishing ?? [];
  const queue = heirs;
  const below = tagsBelow(subscriber);
  const shared = acrossShare(below, ended);
  const handover = inheritance(shared ? [...below, shared] : below, ended, takesStart);
  const findAgain = (): Handover => {
    if (handover.start || ended.length === 0) return handover;
    const now = shared ? [...tagsBelow(subscriber), shared] : tagsBelow(subscriber);
    if (!now.some((tag) => ended.includes(tag))) warnOfOtherRxjs([...now, ...ended].map(({ link }) => link!));
    return inheritance(now, ended);
  };
  if (queue && finishing && handover.during) queue.push(() => begin(handover, findAgain));
  else apart(() => begin(handover, findAgain));
}

/**
 * Gathers what a new player starts from: the offers of any `startAt` or `repeat` on its links, and what the finishing
 * stream left on the first link that the two have in common. Where these differ, the nearest to the player wins.
 */
function inheritance(below: readonly Tag[], ended: readonly Tag[], takesStart = false): Handover {
  let offered: Partial<Handover> = {};
  for (const [index, tag] of below.entries()) {
    const found = ended.includes(tag) ? tag.left : tag.offer;
    if (found?.start && takesStart) tag.isTaken = true;
    if (found) offered = { ...found, ...(found.levels && startingLevels(found, ownLinks(below, index))), ...offered };
    if (ended.includes(tag)) break;
  }
  return { levels: [], ...offered };
}

/** The links that only the heir's values pass through. Across a `share`, they end at the subscriber of the `concat`. */
function ownLinks(below: readonly Tag[], meeting: number): Tag[] {
  const inner = isShare(below[meeting].link!) ? below.findIndex(({ link }) => link!.onFinalize) : -1;
  return below.slice(0, inner >= 0 ? Math.min(inner, meeting) : meeting);
}

/**
 * In concat(a.pipe(master), b), b starts from the dimmed levels. If b has a master too, that must not dim them twice.
 * Where it cannot be undone, as at 0 or with `mapLevels`, b starts from the levels as they went into the master of a.
 */
function startingLevels(
  { levels = [], shown = levels }: Partial<Handover>,
  between: readonly Tag[],
): Partial<Handover> {
  const undimmed = undone(shown, between);
  return undimmed ? { levels: shown, undimmed } : { levels, undimmed: levels };
}

/** What is showing around a stream that plays as a scene, as its own masters would have to be given it. */
export function surroundingsOf(below: readonly Tag[]): (() => Surroundings) | undefined {
  const index = below.findIndex(({ around }) => around);
  if (index < 0) return undefined;
  return () => {
    const { strokes, stays, lasting } = below[index].around!();
    const undo = (shown: readonly Left[]): readonly Left[] => undone(shown, below.slice(0, index)) ?? shown;
    const undimmed = undo(strokes);
    return { strokes: undimmed, stays, lasting: lasting === strokes ? undimmed : lasting && undo(lasting) };
  };
}

/** The levels that the operators on some links would turn into the given ones, if there are any. */
function undone(shown: readonly Left[], links: readonly Tag[]): readonly Left[] | undefined {
  const undo = (levels: typeof shown | undefined, tag: Tag): typeof shown | undefined =>
    levels && (tag.shows && levels.length > 0 ? tag.undo?.(levels) : levels);
  return links.reduceRight(undo, shown);
}

/** A `merge` completes with its last stream, but what follows it needs the last end and the levels of them all. */
function join(earlier: Handover | undefined, later: Handover, isOneLap: boolean): Handover {
  if (!earlier) return later;
  const [a, b] = [earlier.during, later.during];
  // Times can be compared only within one lap, or one tick of one clock. Else the later to complete ended last.
  const isTogether = isOneLap || (a?.clock$ === b?.clock$ && a?.tick.time === b?.tick.time);
  const endedLast = isTogether && earlier.start && later.start && distance(later.start, earlier.start) > 0;
  const [first, last] = endedLast ? [later, earlier] : [earlier, later];
  const beganFirst = earlier.began && later.began && distance(earlier.began, later.began) > 0;
  return {
    ...later,
    start: last.start,
    began: beganFirst ? earlier.began : later.began,
    levels: showing([...first.levels, ...last.levels]),
    shown: (first.shown ?? last.shown) && showing([...(first.shown ?? first.levels), ...(last.shown ?? last.levels)]),
  };
}

function whileFinishing<T>(links: typeof finishing, queue: typeof heirs, action: () => T): T {
  const outerLinks = finishing;
  const outerQueue = heirs;
  finishing = links;
  heirs = queue;
  try {
    return whileSubscribing(undefined, action);
  } finally {
    finishing = outerLinks;
    heirs = outerQueue;
  }
}
