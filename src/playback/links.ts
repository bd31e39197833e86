// A stream flows through a chain of RxJS subscribers, the links. Two streams belong to one pipeline if their chains
// meet. Our operators hang tags on the links, for the players upstream of them to read.
import { identity, map, Observable, type MonoTypeOperatorFunction } from 'rxjs';
import type { Look } from '../core/levels/look.js';
import { NO_RIG, type Chart } from '../core/mixing/chart.js';
import type { Handover } from './handover.js';

/** What is known at one link. */
export interface Tag {
  /** Its link, once a chain has been followed through it. */
  link?: Link;
  /** For the players that start while the link is being subscribed through. */
  offer?: Partial<Handover>;
  /** Whether one of them has taken the offer's start. */
  isTaken?: boolean;
  /** What the players upstream have left, once one has finished. */
  left?: Handover;
  /** Whether a player upstream stopped because its clock did. */
  hasLostClock?: boolean;
  /** Of a lap of `repeat`: how far pinned times have moved since the first lap. */
  readonly lapShift?: number;
  /** What the channels upstream are. */
  readonly chart?: Chart;
  /** Of an operator that changes levels, such as a master: what it is showing. */
  readonly shows?: () => readonly Look[];
  /** Whether the levels upstream never reach the lights as they are, like the layers of a mix. */
  readonly isPrivate?: boolean;
}

/** The private parts of an RxJS subscriber that we read. If RxJS ever hides them, every stream starts afresh. */
export interface Link {
  readonly destination?: unknown;
  readonly _parentage?: unknown;
  readonly isStopped?: boolean;
  readonly onFinalize?: unknown;
}

const MAX_LINKS = 1000;
const tags = new WeakMap<Link, Tag>();
/** `share` ends a chain. A bridge joins that end to the link that was making an offer, or handing over, at the time. */
const bridges = new WeakMap<Link, Link>();
let offering: Link | undefined;

/** Hangs a tag on this place in a pipe. Use it inside a subscription, since the tag belongs to one playing. */
export function tagged<T>(tag: Tag): MonoTypeOperatorFunction<T> {
  return (source$) =>
    new Observable<T>((link) => {
      tags.set(link as object, tag);
      if (!tag.offer) return source$.subscribe(link);
      // Walking the chain bridges it to any outer offer, before this one takes that offer's place.
      tagsBelow(link);
      try {
        return whileOffering(link as object, () => source$.subscribe(link));
      } finally {
        tag.offer = undefined;
      }
    }).pipe(map(identity)); // The `map` gives this tag a link of its own.
}

/** Runs code while a link makes an offer, so that streams which subscribe behind a `share` can still find it. */
export function whileOffering<T>(link: Link | undefined, action: () => T): T {
  const outer = offering;
  offering = link;
  try {
    return action();
  } finally {
    offering = outer;
  }
}

/** The tag of each link that a subscriber's values flow through, nearest first. */
export function tagsBelow(subscriber: object): Tag[] {
  const chain: Link[] = [subscriber];
  for (let link; chain.length < MAX_LINKS && (link = nextLink(chain[chain.length - 1]));) chain.push(link);
  if (offering && !chain.includes(offering) && chain.length < MAX_LINKS) {
    bridges.set(chain[chain.length - 1], offering);
    return tagsBelow(subscriber);
  }
  return chain.map(tagOf);
}

/** Joins the end of a chain, which is a `share`, to the link that its values flow on to. */
export function bridge(below: readonly Tag[], { link }: Tag): void {
  bridges.set(below.at(-1)!.link!, link!);
}

function tagOf(link: Link): Tag {
  let tag = tags.get(link);
  if (!tag) tags.set(link, (tag = {}));
  tag.link = link;
  return tag;
}

/** An observer hides its destination, but RxJS records the subscriber that will tear it down. */
function nextLink(link: Link): Link | undefined {
  const { destination, _parentage: parents } = link;
  if (isLink(destination)) return destination;
  return (Array.isArray(parents) ? parents : [parents]).find(isLink) ?? bridges.get(link);
}

function isLink(value: unknown): value is Link {
  return typeof value === 'object' && value !== null && 'closed' in value && 'next' in value;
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
  return below.find(({ chart }) => chart)?.chart ?? NO_RIG;
}
