// Law 3: the levels of a pinned animation at a time do not depend on how that time was reached.
import fc from 'fast-check';
import { frameAt } from 'rx-dmx';
import { animationOf } from './shows/animations.js';
import { lastTimeOf } from './shows/events.js';
import { animations, flag, maybe, rigOption, steps, streams, time, upTo } from './shows/generators.js';
import { rig } from './shows/rig.js';
import { rewrite, withoutLatest } from './shows/tree.js';
import { bytesOf, differences, play } from './shows/wire.js';

const position = fc.oneof(time, time, upTo(700), upTo(4000));
const journey = {
  time: fc.oneof(time, upTo(700)),
  clock: fc.record({ type: maybe(fc.constant('beats'), 3), fps: maybe(fc.constantFrom(20, 30, 100)) }),
  /** The places that it visits before it seeks to the time. */
  moves: maybe(steps({ seek: position, isPaused: flag() }), 8),
  wait: time,
};

/** Plays to a time and pauses there; and apart from that, seeks there. */
function reach(show, time: number, { clock, moves = [], wait = 0 }) {
  const by = (moves) =>
    play({ ...show, clocks: [{ type: 'transport', ...clock, moves }] }, { until: lastTimeOf(moves) + 110 });
  return [by([{ after: time, isPaused: true }]), by([...moves, { after: wait, seek: time, isPaused: true }])];
}

export const seekingAlone = {
  cases: fc.record({ animation: animations(3), hasRig: flag(), pin: maybe(time), ...journey }),
  judge({ animation: inner, hasRig, pin = 0, time = 0, ...rest }) {
    // Only a timeline can give `frameAt` a rig.
    const animation = hasRig ? { kind: 'timeline', entries: [{ play: inner }] } : inner;
    const show = { stream: { kind: 'play', animation, pin }, rig: hasRig && 'all' };
    const [played, sought] = reach(show, pin + time, rest);
    const expected = bytesOf(frameAt(animationOf(animation, undefined, hasRig ? { rig } : {}), time));
    // On beats a time is not exact. A colour and its virtual dimmer that are both on a half may each round the other way.
    const slack = rest.clock.type === 'beats' ? 2 : 1;
    const faults = [
      ...differences('played', played.end, expected, slack),
      ...differences('sought', sought.end, expected, slack),
    ];
    return { wire: played, faults };
  },
};

/** Takes out all that goes by real time, and keeps each animation seekable after its end. */
function pinned(node) {
  if (node.kind === 'play') return { ...node, pin: node.pin ?? 0, ends: false };
  if (node.kind === 'master') return { ...node, moves: undefined };
  if (node.kind !== 'mix') return node;
  return { ...node, isOpen: true, layers: node.layers.map(({ source, opacity }) => ({ source, opacity })) };
}

export const seekingInMix = {
  cases: fc.record({
    stream: streams(2, { kinds: ['play', 'mix', 'master', 'merge'], top: ['mix'] }),
    rig: rigOption,
    ...journey,
  }),
  judge({ stream, rig, time = 0, ...rest }) {
    const [played, sought] = reach(withoutLatest({ stream: rewrite(stream, pinned), rig }), time, rest);
    return { wire: played, faults: differences('sought', sought.end, played.end) };
  },
};
