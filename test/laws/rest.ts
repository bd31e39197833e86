// Law 6: when all is let go, the rig is at rest.
import fc from 'fast-check';
import { device, maybe, shows, skip, time } from './shows/generators.js';
import { lengthOfScene, TICKS } from './shows/length.js';
import { rig } from './shows/rig.js';
import { chooser, isStream } from './shows/tree.js';
import { bytesOf, differences, play, ZEROS } from './shows/wire.js';

/**
 * Gives a stream an end in which it lets everything go. Where `isDeep` says so it is left to the streams inside, while
 * it plays on itself. An animation lets go as a timeline's entry with a `release`. Unless `isOverLight`, what
 * played before it has gone by then.
 */
function lettingGo(data, how) {
  const { isDeep, wait, fade, isOverLight } = how;
  const released = (play) => ({ kind: 'timeline', entries: [{ play, release: fade }] });
  const inner = (scene) => scene && (isStream(scene) ? lettingGo(scene, how) : released(scene));
  switch (data.kind) {
    case 'play':
      return { ...data, animation: released(data.animation) };
    case 'trigger': {
      const shots = data.steps.map(({ animation }) => released(animation));
      const gap = (i) => (isOverLight || i === 0 ? 0 : lengthOfScene(shots[i - 1]) + TICKS);
      return { ...data, steps: data.steps.map(({ after = 0 }, i) => ({ after: after + gap(i), animation: shots[i] })) };
    }
    case 'envelope':
      return data;
    case 'looks':
      return { kind: 'mix', layers: [{ source: { ...data, ends: true }, release: fade }] };
    case 'scenes': {
      const last = data.steps.at(-1);
      const deep = () => [...(isOverLight ? [] : [{ after: wait }]), { ...last, scene: inner(last.scene) }];
      const ending = isDeep() ? deep() : [last, { after: wait, fade }];
      return { ...data, steps: [...data.steps.slice(0, -1), ...ending] };
    }
    case 'cues': {
      if (isDeep()) return { ...data, steps: [...data.steps, { after: wait, goTo: 'out', fade }] };
      // An empty first cue lets everything go, unless it sets dark lights for later cues.
      const cues = [{ fadeIn: fade }, ...data.cues];
      return { ...data, cues, movesInBlack: false, steps: [{}, ...data.steps, { after: wait, goTo: 1 }] };
    }
    case 'mix': {
      const ended = (layer) => {
        if (!isStream(layer.source)) return { ...layer, moves: [...(layer.moves ?? []), { after: wait, level: 0 }] };
        return isDeep() ? { ...layer, source: inner(layer.source) } : { until: 100 + wait, ...layer };
      };
      return { ...data, isOpen: true, layers: data.layers.map(ended) };
    }
    case 'merge':
      return { ...data, parts: data.parts.map(inner) };
    default:
      return { ...data, of: inner(data.of) };
  }
}

/** A paused clock would hold its fades for ever. */
const playingOn = (clock) => ({ ...clock, moves: clock.moves && [...clock.moves, {}] });

const lawOf = (isOverLight: boolean) => ({
  cases: fc.record({ skip, wait: time, fade: maybe(time), show: shows(), device: maybe(device, 3) }),
  judge({ show, skip, wait = 0, fade = 0, device }) {
    const source = lettingGo(show.stream, { isDeep: chooser(skip), wait, fade, isOverLight });
    // An envelope has no `rig` option, and gets its rest from a mix.
    const takesRig = ['mix', 'scenes', 'cues', 'trigger'].includes(source.kind);
    const stream = show.rig && !takesRig ? { kind: 'mix', layers: [{ source }] } : source;
    const wire = play({ ...show, stream, clocks: show.clocks?.map(playingOn) }, { device });
    return { wire, faults: differences('at the end', wire.end, show.rig ? bytesOf(rig.home) : ZEROS, 0) };
  },
});

export const atRest = lawOf(false);

/** An entry with no earlier entry under it is let go. It must not bring back the scene or shot that it started from. */
export const atRestAfterHits = lawOf(true);
