import { join, pinScore, repeatScore, shiftScore } from './score.js';
import type { Score } from './model.js';

/** The clock time at which a score starts, if its pins settle that. */
export function pinnedStart(score: Score): number | undefined {
  if (!score.hasPins) return undefined;
  if (score.kind === 'pin') return score.time;
  if (score.kind === 'sequence') return pinnedStart(score.first);
  if (score.kind !== 'parallel') return undefined;
  const [first, second] = [pinnedStart(score.first), pinnedStart(score.second)];
  return first === undefined || second === undefined ? undefined : Math.min(first, second);
}

/** Turns pins into waits and late joins, for a score that starts `offset` after the clock time `origin`. */
export function unpin(score: Score, origin: number, offset = 0): Score {
  if (!score.hasPins) return score;
  if (score.kind === 'pin') {
    const pinned = score.time - origin;
    return shiftScore(unpin(score.child, origin, pinned), pinned - offset);
  }
  if (score.kind !== 'sequence' && score.kind !== 'parallel') return score;
  const first = unpin(score.first, origin, offset);
  const second = unpin(score.second, origin, score.kind === 'sequence' ? offset + first.duration : offset);
  return join(score.kind, first, second);
}

/** Repeats a score. A pinned start pins the first lap only. */
export function repeatPinned(score: Score, laps: number): Score {
  if (!score.hasPins || laps <= 1) return repeatScore(score, laps);
  const start = pinnedStart(score);
  if (start === undefined) {
    throw new RangeError('A startAt() in the middle of a lap cannot repeat: pin the start, and wait with hold().');
  }
  return pinScore(repeatScore(unpin(score, start), laps), start);
}

/** The length of a score, with the waits for its pins where those are known before it plays. */
export function knownDuration(score: Score): number {
  const start = pinnedStart(score);
  return (start === undefined ? score : unpin(score, start)).duration;
}
