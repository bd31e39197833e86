import { join, pinTimeline, repeatTimeline, shiftTimeline, type Timeline } from './timeline.js';

/** The clock time at which a timeline starts, if its pins settle that. */
export function pinnedStart(timeline: Timeline): number | undefined {
  if (!timeline.hasPins) return undefined;
  if (timeline.kind === 'pin') return timeline.time;
  if (timeline.kind === 'sequence') return pinnedStart(timeline.first);
  if (timeline.kind !== 'parallel') return undefined;
  const [first, second] = [pinnedStart(timeline.first), pinnedStart(timeline.second)];
  return first === undefined || second === undefined ? undefined : Math.min(first, second);
}

/** Turns pins into waits and late joins, for a timeline that starts `offset` after the clock time `origin`. */
export function unpin(timeline: Timeline, origin: number, offset = 0): Timeline {
  if (!timeline.hasPins) return timeline;
  if (timeline.kind === 'pin') {
    const pinned = timeline.time - origin;
    return shiftTimeline(unpin(timeline.child, origin, pinned), pinned - offset);
  }
  if (timeline.kind !== 'sequence' && timeline.kind !== 'parallel') return timeline;
  const first = unpin(timeline.first, origin, offset);
  const second = unpin(timeline.second, origin, timeline.kind === 'sequence' ? offset + first.duration : offset);
  return join(timeline.kind, first, second);
}

/** Repeats a timeline. A pinned start pins the first lap only. */
export function repeatPinned(timeline: Timeline, laps: number): Timeline {
  if (!timeline.hasPins || laps <= 1) return repeatTimeline(timeline, laps);
  const start = pinnedStart(timeline);
  if (start === undefined) {
    throw new RangeError('A startAt() in the middle of a lap cannot repeat: pin the start, and wait with hold().');
  }
  return pinTimeline(repeatTimeline(unpin(timeline, start), laps), start);
}

/** The length of a timeline, with the waits for its pins where those are known before it plays. */
export function knownDuration(timeline: Timeline): number {
  const start = pinnedStart(timeline);
  return (start === undefined ? timeline : unpin(timeline, start)).duration;
}
