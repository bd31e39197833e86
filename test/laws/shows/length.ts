// A time by which a show is sure to be still, in milliseconds.
import { animationOf } from './animations.js';
import { lastTimeOf, timesOf } from './events.js';
import { isStream } from './tree.js';

/** A stream may wait this long for a tick of the slowest clock, or for two. */
export const TICKS = 100;

export function lengthOf({ stream, clocks = [] }) {
  // A seek may go back over all that was played or skipped before it.
  const lost = clocks.map(({ moves = [] }) => 2 * lastTimeOf(moves) + most(moves.map(({ seek = 0 }) => seek)));
  return Math.ceil(lengthOfScene(stream) + most(lost) + TICKS);
}

export function lengthOfScene(data): number {
  if (!data || data.kind === 'levels') return 0;
  return isStream(data) ? lengthOfStream(data) + TICKS : animationOf(data).duration;
}

function lengthOfStream(data): number {
  const times = timesOf(data.steps);
  const last = lastTimeOf(data.steps ?? data.moves);
  const longestStep = (length) => most(data.steps.map((step, i) => times[i] + length(step)));
  switch (data.kind) {
    case 'play':
      return (data.pin ?? 0) + lengthOfScene(data.animation);
    case 'scenes':
      return longestStep(({ scene, fade = 0 }) => Math.max(fade, lengthOfScene(scene)));
    case 'trigger':
      return longestStep(({ animation }) => lengthOfScene(animation));
    case 'envelope':
      return longestStep(({ held }) => sum(held, data.attack, data.decay, data.release));
    case 'cues': {
      const waits = data.cues.map(({ delay, delayOut, fadeIn, fadeOut, follow }) =>
        sum(most([delay, delayOut]), most([fadeIn, fadeOut]), follow),
      );
      const chained = waits.filter((_, i) => data.cues[i].follow !== undefined);
      return sum(
        last,
        most(data.steps.map(({ fade }) => fade)),
        ...chained,
        most(waits),
        most(data.cues.map(({ scene }) => lengthOfScene(scene))),
      );
    }
    case 'mix':
      return most(
        data.layers.map(({ source, arrives, moves, until, release }) =>
          sum(arrives, most([lengthOfScene(source), lastTimeOf(moves), until]), release),
        ),
      );
    case 'merge':
      return most(data.parts.map(lengthOfScene));
    default:
      return Math.max(last, sum(data.after, lengthOfScene(data.of), data.duration));
  }
}

const most = (times) => Math.max(0, ...times.map((time) => time ?? 0));
const sum = (...times) => times.reduce((total, time) => total + (time ?? 0), 0);
