// A `merge` completes with its last stream, which knows only its own end and levels. What follows it in a `concat`
// needs those of all its streams, so each animation leaves them with every subscriber downstream of it.
import type { Handover } from './handover.js';
import { showing } from '../core/levels/stroke.js';
import { distance } from './players/playhead.js';

const MAX_OPERATORS = 64;
const left = new WeakMap<object, Handover>();

/** The subscribers that a stream flows through. If RxJS ever hides them, only the last stream of a merge counts. */
export function downstreamOf(subscriber: object): object[] {
  const chain: object[] = [];
  for (let link: object | undefined = subscriber; link && 'closed' in link && chain.length < MAX_OPERATORS;) {
    chain.push(link);
    link = (link as { destination?: object }).destination;
  }
  return chain;
}

export function leave(downstream: readonly object[], handover: Handover): void {
  let before: Handover | undefined;
  let joined = handover;
  for (const link of downstream) {
    if (left.get(link) !== before) joined = join((before = left.get(link)), handover);
    left.set(link, joined);
  }
}

/** What is on offer to an heir, with what the other streams before it left. */
export function inherit(downstream: readonly object[], offered: Handover): Handover {
  const nearest = offered.during && !offered.isPinned ? downstream.find((link) => left.has(link)) : undefined;
  return nearest ? join(left.get(nearest), offered) : offered;
}

function join(earlier: Handover | undefined, later: Handover): Handover {
  if (!earlier) return later;
  const isSameTick =
    earlier.during?.clock$ === later.during?.clock$ && earlier.during?.tick.time === later.during?.tick.time;
  const endedLast = isSameTick && earlier.start && later.start && distance(later.start, earlier.start) > 0;
  const [first, last] = endedLast ? [later, earlier] : [earlier, later];
  return { ...later, start: last.start, levels: showing([...first.levels, ...last.levels]) };
}
