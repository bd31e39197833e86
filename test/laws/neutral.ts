// Law 2: these change nothing. Each show is played with and without them, and compared at every write of either.
import fc from 'fast-check';
import { levels, maybe, shows, skip, steps, streams, time, upTo } from './shows/generators.js';
import { lengthOf } from './shows/length.js';
import { chooser, isAnimation, isStream, rewrite, withMergesApart } from './shows/tree.js';
import { firstDifferences, play } from './shows/wire.js';

function compare(plain, changed) {
  const until = lengthOf(plain);
  const wire = play(plain, { until });
  return { wire, faults: firstDifferences(play(changed, { until }), wire) };
}

/** Makes a change at some of the places where it `fits`. */
function compareWith(show, skip, fits, change) {
  const [plain, isChosen] = [withMergesApart(show), chooser(skip)];
  const changed = rewrite(plain, (node, above) => (fits(node, above) && isChosen() ? change(node) : node));
  return compare(plain, changed);
}

/** With `moves`, its level is a stream that says 1 again at those times. */
export const masterAtOne = {
  cases: fc.record({ skip, moves: maybe(steps(), 3), show: shows() }),
  judge: ({ show, skip, moves }) => compareWith(show, skip, isStream, (of) => ({ kind: 'master', of, moves })),
};

export const unseenLayer = {
  cases: fc.record({
    skip,
    place: upTo(3, 0),
    layer: fc.record({ source: fc.oneof(levels, streams(1), streams(1)), release: maybe(time), until: maybe(time, 2) }),
    show: shows(streams(2, { top: ['mix', 'scenes', 'cues'] })),
  }),
  judge({ show, skip, layer, place = 0 }) {
    const stream = show.stream.kind === 'mix' ? show.stream : { kind: 'mix', layers: [{ source: show.stream }] };
    const whole = withMergesApart({ ...show, stream });
    // A mix lasts as long as its last stream, seen or not. So those that get the layer stay open in both shows.
    const withLayers = (extra, isChosen = chooser(skip)) =>
      rewrite(whole, (node, above) =>
        node.kind === 'mix' && (isChosen() || above.length === 0)
          ? { ...node, isOpen: true, layers: node.layers.toSpliced(place, 0, ...extra) }
          : node,
      );
    return compare(withLayers([]), withLayers([{ ...layer, opacity: 0 }]));
  },
};

/** In a `parallel`, a timeline counts as one step that moves all its channels until its end. */
const isFree = (node, above) => isAnimation(node) && !above.some(({ kind }) => kind === 'parallel');

export const timelineOfOne = {
  cases: fc.record({ skip, show: shows() }),
  judge: ({ show, skip }) =>
    compareWith(show, skip, isFree, (play) => ({ kind: 'timeline', entries: [{ play }], isBare: true })),
};

export const speedOfOneStep = {
  cases: fc.record({ skip, show: shows() }),
  judge: ({ show, skip }) => compareWith(show, skip, isAnimation, (of) => ({ kind: 'speed', of })),
};

export const speedOfOneClock = {
  cases: fc.record({ show: shows() }),
  judge({ show }) {
    const [clock] = show.clocks ?? [{}];
    return compare(
      withMergesApart({ ...show, clocks: [clock] }),
      withMergesApart({ ...show, clocks: [{ ...clock, speed: 1 }] }),
    );
  },
};

const unreleased = (node) =>
  node.kind === 'mix' ? { ...node, layers: node.layers.map((layer) => ({ ...layer, release: 0 })) } : node;

/**
 * Some streams are on `clock$.pipe(speed(1))`, and others on `clock$` itself. Time is not handed over between two
 * clocks, so no stream here is a scene of another, and none is followed by a release.
 */
export const speedOfOneStream = {
  cases: fc.record({ skip, show: shows(streams(2, { hasStreamScenes: false })) }),
  judge: ({ show, skip }) => compareWith(rewrite(show, unreleased), skip, isStream, (node) => ({ ...node, speed: 1 })),
};
