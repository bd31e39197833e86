// A stream flows through a chain of RxJS subscribers, the links. Two streams belong to one pipeline if their chains
// meet. Our operators hang tags on the links, for the players upstream of them to read.
import { identity, map, Observable, type MonoTypeOperatorFunction } from 'rxjs';
import type { Stroke } from '../core/levels/stroke.js';
import { NO_RIG, type Chart } from '../core/mixing/chart.js';
import type { Handover, Surroundings } from './found.js';
import { chartOfStream, lendToStream } from './lent-charts.js';
import { warnOfOtherRxjs } from './other-rxjs.js';
import { destinationOf, isFedByOperator, isShare, parentOf, subjectLinksOf, type Link } from './subscribers.js';

/** What is known at one link. */
export interface Tag {
  /** The link that it hangs on. */
  link?: Link;
  /** A start and levels, as from `startAt` or `repeat`, for the players that are subscribed to along with this link. */
  offer?: Partial<Handover>;
  /** Whether one of those players has taken the offer's start. */
  isTaken?: boolean;
  /** What the players upstream have left, once one has finished. */
  left?: Handover;
  /** Whether a player upstream stopped because its clock did. */
  hasLostClock?: boolean;
  /** Of a lap of `repeat`: how far pinned times have moved since the first lap. */
  readonly lapShift?: number;
  /** What the channels upstream are: the rig of a mix or a scene. */
  readonly chart?: Chart;
  /** Of a `share`: the chart of a mix or a scene that lies beyond it. */
  lentChart?: Chart;
  /** Of a player's own link: the stream that was subscribed to. */
  stream$?: Observable<unknown>;
  /** Of an operator that changes levels, such as a master: what it is showing. */
  readonly shows?: () => readonly Stroke[];
  /** Of a master or a curve: the levels that it would turn into the given ones, if there are any. */
  readonly undo?: (shown: readonly Stroke[]) => readonly Stroke[] | undefined;
  /** Of a scene that is a stream: what is showing around it, at the moment of asking. */
  readonly around?: () => Surroundings;
  /** Whether the levels upstream never reach the lights as they are, like the layers of a mix. */
  readonly isPrivate?: boolean;
  /** Of an observer inside one of our operators: the subscriber of that operator. */
  output?: Link;
  /** Of the end of a chain, such as a `share`: the link that was making an offer, or handing over, as it was made. */
  bridge?: Link;
  /** Whether one of our streams or operators passes its values to this link. */
  isFed?: boolean;
}

/** The nearest links with an offer and with a chart, of those that are being subscribed through. */
interface Subscribing {
  readonly offering?: Link;
  readonly charting?: { readonly link: Link; readonly chart: Chart };
}

const MAX_LINKS = 1000;
/** A property, not a WeakMap: each lap of a `repeat` has new links, and the map's table would grow to megabytes. */
const TAG = Symbol('tag');
let subscribing: Subscribing | undefined;

/** Hangs a tag on this place in a pipe. Use it inside a subscription, since the tag belongs to one playing. */
export function tagged<T>(tag: Tag): MonoTypeOperatorFunction<T> {
  return (plain$) => {
    const source$ = tag.chart ? plain$.pipe(lendChart(tag.chart)) : plain$;
    return new Observable<T>((link) => {
      hang(tag, link as object);
      if (!tag.offer) return source$.subscribe(link);
      // Called for its side effect: behind a share(), it joins us to an enclosing startAt or repeat.
      tagsBelow(link);
      try {
        return whileSubscribing({ ...subscribing, offering: link as object }, () => source$.subscribe(link));
      } finally {
        tag.offer = undefined;
      }
    }).pipe(map(identity)); // The `map` gives this tag a link of its own.
  };
}

/** Lets the players upstream find a chart even if they are behind a `share`, where their chains end. */
export function lendChart<T>(chart: Chart): MonoTypeOperatorFunction<T> {
  return (source$) =>
    new Observable<T>((link) => {
      if (chart !== NO_RIG) link.add(lendToStream(source$, chart));
      const charting = { link: link as object, chart };
      return whileSubscribing({ ...subscribing, charting }, () => source$.subscribe(link));
    });
}

/** Runs code so that the streams which it subscribes to behind a `share` find this offer and chart, or none. */
export function whileSubscribing<T>(links: Subscribing | undefined, action: () => T): T {
  const outer = subscribing;
  subscribing = links;
  try {
    return action();
  } finally {
    subscribing = outer;
  }
}

/** The tag of each link that the values of one of our streams flow through, from its subscriber on. */
export function tagsBelow(subscriber: object): Tag[] {
  tagOf(subscriber).isFed = true;
  const chain = chainFrom(subscriber);
  const end = chain[chain.length - 1];
  const { offering, charting } = subscribing ?? {};
  if (charting && charting.chart !== NO_RIG && !chain.includes(charting.link)) {
    if (isShare(end)) tagOf(end).lentChart ??= charting.chart;
    else warnOfOtherRxjs([end]);
  }
  if (offering && !chain.includes(offering) && chain.length < MAX_LINKS) {
    tagOf(end).bridge = offering;
    return tagsBelow(subscriber);
  }
  return chain.filter((link, i) => i === 0 || !isOnlyOwner(link, chain[i - 1])).map(tagOf);
}

/** The tag of a link, which is empty at first. */
export function tagOf(link: object): Tag {
  return (link as { [TAG]?: Tag })[TAG] ?? hang({}, link);
}

function hang(tag: Tag, link: Link): Tag {
  (link as { [TAG]?: Tag })[TAG] = tag;
  tag.link = link;
  return tag;
}

/** A hand-written operator hides where its values go. We take that to be the subscriber that will tear it down. */
function chainFrom(first: Link): Link[] {
  const chain: Link[] = [];
  for (let link: Link | undefined = first; link && chain.length < MAX_LINKS;) {
    chain.push(link);
    const { output, bridge }: Tag = tagOf(link);
    link = destinationOf(link) ?? output ?? parentOf(link) ?? bridge;
  }
  return chain;
}

/**
 * After `first.add(second)`, the subscriber of the first show tears down that of the second, as if it came after a
 * hand-written operator. But it gets its values from a stream of its own, so the two shows must not meet there.
 */
function isOnlyOwner(link: Link, child: Link): boolean {
  if (destinationOf(child) || tagOf(child).output || parentOf(child) !== link) return false;
  const isHeldByUser = !destinationOf(link) && !tagOf(link).output && !isShare(link);
  return isHeldByUser && (tagOf(link).isFed === true || isFedByOperator(link));
}

/** How far all the `repeat`s around a stream have moved its pinned times; `undefined` if it is in none. */
export function lapShiftOf(below: readonly Tag[]): number | undefined {
  return below.reduce<number | undefined>(
    (sum, { lapShift }) => (lapShift === undefined ? sum : lapShift + (sum ?? 0)),
    undefined,
  );
}

/** The chart of the nearest mix or scene that a stream plays in. */
export function chartBelow(below: readonly Tag[]): Chart {
  // A set is walked as it grows, and a Subject that feeds back into its own stream is walked once.
  const tags = new Set(below);
  for (const { chart, lentChart, link } of tags) {
    if (chart ?? lentChart) return (chart ?? lentChart)!;
    for (const beyond of subjectLinksOf(link!).flatMap(chainFrom)) tags.add(tagOf(beyond));
  }
  // The same stream may also play on its own, with no share, and is then in no mix.
  const lent = chartOfStream(below[0].stream$);
  return lent && below.some(({ link }) => isShare(link!)) ? lent : NO_RIG;
}
