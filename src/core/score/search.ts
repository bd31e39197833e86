// The three questions that playing asks of a score without pins. Times count from the start of the whole.
import { ALL_SLOTS, rangeOf, touches, type SlotRange } from '../levels/slot-range.js';
import { delayed, interleave } from './endings.js';
import type { Ending, Score } from './model.js';
import { slack } from '../times.js';
import { holdStep } from './step.js';

/** One playing of a step. */
export interface Span extends Ending {
  readonly start: number;
  /** When it took over its channels: its start, unless it was joined in the middle. */
  readonly entry: number;
}

const NO_STEP = holdStep(0);

/** The time of the last end that is not after `time`; -Infinity if there is none. */
export function lastEnd(node: Score, time: number, start = 0): number {
  if (time < start) return -Infinity;
  if (time >= start + node.duration) return start + node.duration;
  switch (node.kind) {
    case 'sequence':
    case 'parallel':
      return Math.max(lastEnd(node.first, time, start), lastEnd(node.second, time, secondStart(node, start)));
    case 'repeat': {
      const lapStart = start + lapAt(node, time - start) * node.child.duration;
      return Math.max(lastEnd(node.child, time, lapStart), lapStart > start ? lapStart : -Infinity);
    }
    case 'shift': {
      const end = lastEnd(node.child, time, start + node.offset);
      return end === -Infinity ? end : Math.max(end, start);
    }
    default:
      return -Infinity;
  }
}

/** The steps that have ended by `time` and may still show, in the order that they ended. */
export function endedBy(node: Score, time: number, range: SlotRange, start = 0): readonly Ending[] {
  if (time < start || !touches(node, range)) return [];
  if (time >= start + node.duration) return delayed(within(node.final, range), start);
  switch (node.kind) {
    case 'sequence':
    case 'parallel': {
      const first = endedBy(node.first, time, range, start);
      const second = endedBy(node.second, time, range, secondStart(node, start));
      return node.kind === 'sequence' ? first.concat(second) : interleave(first, second);
    }
    case 'repeat': {
      const { child } = node;
      const lap = lapAt(node, time - start);
      const lastLap = lap > 0 ? delayed(within(child.final, range), start + (lap - 1) * child.duration) : [];
      return lastLap.concat(endedBy(child, time, range, start + lap * child.duration));
    }
    case 'shift':
      return delayed(endedBy(node.child, time, range, start + node.offset), 0, start);
    default:
      return [];
  }
}

/** The steps that play at some time in `from` to `to`, in the order written. Stops soon after `limit` of them. */
export function spansIn(score: Score, from: number, to: number, range: SlotRange, limit = Infinity): Span[] {
  const spans: Span[] = [];
  const addInstant = (endings: readonly Ending[], time: number): void => {
    for (const { step } of endings) spans.push({ step, start: time, entry: time, end: time });
    if (endings.length === 0) spans.push({ step: NO_STEP, start: time, entry: time, end: time });
  };

  const visit = (node: Score, start: number, from: number, entry: number): void => {
    const end = start + node.duration;
    if (start > to || end < from || spans.length > limit || !touches(node, range)) return;
    if (node.duration === 0) addInstant(node.final, start);
    else if (node.kind === 'step') spans.push({ step: node.step, start, entry: Math.max(start, entry), end });
    else if (node.kind === 'repeat') {
      const last = lapAt(node, to - start);
      const first = Math.max(0, lapAt(node, from - start) - 1);
      for (let lap = first; lap <= last && spans.length <= limit; lap++) {
        visit(node.child, start + lap * node.child.duration, from, entry);
      }
    } else if (node.kind === 'shift' && node.offset < 0) {
      // Whatever was over before a late join ends at the join.
      const [joined, childStart] = [start + slack(start), start + node.offset];
      if (start >= from && lastEnd(node.child, joined, childStart) > -Infinity) {
        addInstant(endedBy(node.child, joined, range, childStart), start);
      }
      visit(node.child, childStart, Math.max(from, joined), Math.max(start, entry));
    } else if (node.kind === 'shift') visit(node.child, start + node.offset, from, entry);
    else if (node.kind !== 'pin') {
      visit(node.first, start, from, entry);
      visit(node.second, secondStart(node, start), from, entry);
    }
  };
  visit(score, 0, from, 0);
  return spans;
}

function secondStart(node: { kind: string; first: Score }, start: number): number {
  return node.kind === 'sequence' ? start + node.first.duration : start;
}

/** Laps are found by division and placed by multiplication, so that no rounding builds up. */
function lapAt({ child, laps }: { child: Score; laps: number }, elapsed: number): number {
  return Math.min(Math.max(Math.floor(elapsed / child.duration), 0), laps - 1);
}

function within(endings: readonly Ending[], range: SlotRange): readonly Ending[] {
  if (range === ALL_SLOTS) return endings;
  return endings.filter(({ step }) => touches(rangeOf(step.target.layout), range));
}
