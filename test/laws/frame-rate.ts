// Law 5, first half: a fade starts from what is showing at its own instant, whatever the frame rate.
import fc from 'fast-check';
import { shows, steadyClock, streams } from './shows/generators.js';
import { timesOf } from './shows/events.js';
import { lengthOf, lengthOfScene } from './shows/length.js';
import { rewrite, withoutLatest } from './shows/tree.js';
import { firstDifferences, play } from './shows/wire.js';

/** Every clock here has a tick each so many milliseconds. */
const COMMON = 100;

// Left out, as they go by ticks: `fadeTo` and a late animation, which start at the next one; and a stream as a scene,
// which has two ticks to wake, and of which nothing is known between its frames.
const kinds = ['play', 'looks', 'scenes', 'cues', 'trigger', 'envelope', 'mix', 'master', 'blackout', 'merge'];

/**
 * An event with no `time` counts from the last tick. A layer's release starts at the next tick, unless it follows an
 * animation on the clock of its mix.
 */
function timed(node) {
  if (node.kind === 'mix') {
    const exact = ({ source, opacity, moves, release }) =>
      source.kind === 'play'
        ? { source: { ...source, clock: node.clock }, opacity, moves, release }
        : { source, opacity, moves };
    return { ...node, layers: node.layers.map(exact) };
  }
  // A stream completes at the tick that notices its end, and its master or blackout then stops working.
  const source = node.of?.kind === 'play' && { of: { ...node.of, ends: false } };
  return node.steps ? { ...node, ...source, timed: node.timed ?? 'live', ends: false } : node;
}

/**
 * Where two shots play on one channel, the latest frame decides, and which that is depends on the ticks once the newer
 * shot has ended or let go. So each shot holds its channels until those before it are over, and the timelines of
 * later shots neither release nor fade, which drives a channel for a while only.
 */
function outlasting(node) {
  if (node.kind !== 'trigger' || node.steps.length < 2) return node;
  const kept = (each) =>
    each.entries
      ? { ...each, entries: each.entries.map((entry) => ({ ...entry, fade: 0, release: undefined })) }
      : each;
  const starts = timesOf(node.steps);
  let end = 0;
  const steps = node.steps.map((step, i) => {
    const animation = i === 0 ? step.animation : rewrite(step.animation, kept);
    const ownEnd = starts[i] + lengthOfScene(animation);
    end = Math.max(end + 1, ownEnd);
    return { ...step, animation: { kind: 'sequence', parts: [animation, { kind: 'hold', duration: end - ownEnd }] } };
  });
  return { ...node, steps };
}

export const frameRate = {
  cases: fc.record({
    show: shows(streams(2, { kinds, hasStreamScenes: false }), steadyClock),
    slow: fc.constantFrom(10, 20, 40),
    fast: fc.constantFrom(50, 100, 200),
  }),
  judge({ show: data, slow = 40, fast = 200 }) {
    const show = withoutLatest(rewrite(rewrite(data, timed), outlasting));
    const until = lengthOf(show);
    const at = (fps) => play({ ...show, clocks: (show.clocks ?? [{}]).map((clock) => ({ ...clock, fps })) }, { until });
    const times = Array.from({ length: until / COMMON }, (_, i) => i * COMMON);
    const wire = at(fast);
    return { wire, faults: firstDifferences(at(slow), wire, times) };
  },
};
