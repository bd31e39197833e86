// Law 4: once its fades and animations have ended, a cue looks the same however it was reached.
import fc from 'fast-check';
import {
  animations,
  commands,
  cues,
  flag,
  levels,
  maybe,
  rigOption,
  some,
  steadyClock,
  streams,
  time,
  upTo,
} from './shows/generators.js';
import { lengthOfScene } from './shows/length.js';
import { BASE_LAYER, surround, surroundings } from './shows/surroundings.js';
import { animationsBut, rewrite, withoutLatest } from './shows/tree.js';
import { differences, play } from './shows/wire.js';

function casesOf(animation) {
  // A list cannot know where a stream will end, and one that is a yoyo ends wherever it began.
  const stream = streams(1, { kinds: ['play', 'mix', 'master'], animation: animations(2, animationsBut('yoyo')) });
  return fc.record({
    cues: cues(fc.oneof(levels, levels, animation, animation, stream), 5),
    /** How many cues lie after the one that is judged. */
    beyond: upTo(2, 0),
    route: fc.constantFrom('goTo', 'back', 'back', 'quick gos', 'follow-ons', 'any commands', 'out'),
    /** Of the last `goTo`. */
    fade: maybe(time, 3),
    gaps: some(time),
    steps: commands,
    isUntracked: flag(3),
    movesInBlack: flag(),
    rig: rigOption,
    clocks: some(steadyClock, 1),
    around: maybe(surroundings, 4),
  });
}

/** What a pinned stream has left, and which moves of a level it has heard by its end, depend on when its cue went. */
function timeless(node) {
  const layers = node.layers?.map((layer) => ({ ...layer, moves: undefined }));
  return { ...node, pin: undefined, moves: undefined, ...(layers && { layers }) };
}

function judge({
  cues,
  beyond = 0,
  route = 'goTo',
  fade,
  gaps,
  steps,
  isUntracked,
  movesInBlack,
  rig,
  clocks,
  around = [],
}) {
  const number = Math.max(cues.length - beyond, 1);
  const withFollows = (follow) => cues.map((cue, i) => ({ ...cue, follow: i + 1 < number ? follow(cue) : undefined }));
  const manual = withFollows(() => undefined);
  const lengthOfCue = (cue) => lengthOfScene({ kind: 'cues', cues: [cue], steps: [] });
  const inOrder = (count: number) =>
    manual.slice(0, count).map((_, i) => ({ after: i === 0 ? 0 : lengthOfCue(manual[i - 1]) }));
  const quickly = (count: number, command: string) =>
    Array.from({ length: count }, (_, i) => ({ after: gaps[i % gaps.length], command }));
  const routes = {
    goTo: { steps: [{ goTo: number, fade }] },
    out: { steps: [...steps, { after: gaps[0], goTo: 'out', fade }, ...quickly(number, 'go')] },
    back: { steps: [...inOrder(cues.length), ...quickly(cues.length - number, 'back')] },
    'quick gos': { steps: quickly(number, 'go') },
    'follow-ons': { steps: [{}], cues: withFollows(({ follow = 0 }) => follow) },
    'any commands': {
      steps: [...steps, { after: gaps[0], goTo: number, fade }],
      cues: withFollows(({ follow }) => follow),
    },
  };

  // With no rig a released channel stays driven, and covers a layer below that it did not cover before.
  // By the latest change, the order of the moves decides.
  const places = around.map((place) => ({ ...place, by: 'priority', isBelow: false }));
  const by = (route) => {
    const list = rewrite({ kind: 'cues', cues: manual, isUntracked, movesInBlack, ...route }, timeless);
    const { stream } = withoutLatest({ stream: list, rig });
    return play({ stream: surround(stream, places, rig ? [BASE_LAYER] : []), rig, clocks });
  };
  const wire = by({ steps: inOrder(number) });
  return { wire, faults: differences(`cue ${number} by ${route}`, by(routes[route]).end, wire.end) };
}

/** An entry that is cut short ends on a level that depends on where it began. */
function uncut(node) {
  if (node.kind !== 'timeline') return node;
  const whole = ({ duration, ...entry }) => ({
    ...entry,
    duration: Math.max(duration ?? 0, entry.fade ?? 0, lengthOfScene(entry.play)),
  });
  return { ...node, entries: node.entries.map(whole) };
}

/** Every animation here ends on levels that it names, or lets its channels go. */
export const cueRoutes = {
  cases: casesOf(animations(2, animationsBut('yoyo'))),
  judge: (data) => judge(rewrite(data, uncut)),
};

/** A `yoyo` ends where it began, and a tween that is cut short ends on its way from there. */
export const cueRoutesOfYoyos = {
  cases: casesOf(animations()),
  judge: (data) =>
    judge({
      ...data,
      cues: data.cues.map((cue) => (['play', 'mix', 'master'].includes(cue.scene?.kind) ? rewrite(cue, uncut) : cue)),
    }),
};
