// Builds a stream from its data. A field that is left out takes its simplest value.
import { identity, map, merge, NEVER, startWith, switchMap, takeUntil, timer } from 'rxjs';
import {
  blackout,
  cueList,
  envelope,
  fadeTo,
  hold,
  master,
  mix,
  sequence,
  speed,
  startAt,
  switchScene,
  trigger,
} from 'rx-dmx';
import { animationOf } from './animations.js';
import { eventsOf, timesOf } from './events.js';
import { levelsOf, rig } from './rig.js';
import { isStream } from './tree.js';

/**
 * `context.rig` says who is given the `rig` option: `'all'` operators that take it, the `'outer'` ones, from which
 * those inside must get it, or by default none.
 */
export function streamOf(data, context) {
  const { clock$: shared$, units, zero } = context.clocks[(data.clock ?? 0) % context.clocks.length];
  const clock$ = data.speed === undefined ? shared$ : shared$.pipe(speed(data.speed));
  const options = context.rig ? { rig } : {};
  const inside = context.rig === 'all' ? context : { ...context, rig: undefined };
  const innerAnimation = (each) => animationOf(each, units, inside.rig ? options : {});
  const sceneOf = (scene) => {
    if (scene?.kind === 'levels') return levelsOf(scene.look);
    return scene && (isStream(scene) ? streamOf(scene, inside) : innerAnimation(scene));
  };

  switch (data.kind) {
    case 'play': {
      const animation = animationOf(data.animation, units, options);
      const pin = data.pin === undefined ? identity : startAt(zero + units(data.pin));
      return clock$.pipe(data.ends ? animation : sequence(animation, hold(Infinity)), pin);
    }
    case 'looks':
      return eventsOf(data).pipe(map(({ look }) => levelsOf(look)));
    case 'scenes':
      return eventsOf(data).pipe(
        switchScene(clock$, ({ scene }) => sceneOf(scene), {
          ...options,
          easing: data.easing,
          fade: ({ fade = 0 }) => units(fade),
        }),
      );
    case 'cues': {
      const cues = data.cues.map(({ scene, fadeIn, fadeOut, delay, delayOut, follow, easing }) => ({
        easing,
        levels: sceneOf(scene) ?? {},
        fadeIn: units(fadeIn),
        fadeOut: units(fadeOut),
        delay: units(delay),
        delayOut: units(delayOut),
        follow: units(follow),
      }));
      const commandOf = ({ command = 'go', goTo, fade, time }) => {
        const value = goTo ? { goTo: goTo === 'out' ? goTo : Math.min(goTo, cues.length), fade: units(fade) } : command;
        return time === undefined ? value : { time, value };
      };
      const own = { tracking: !data.isUntracked, moveInBlack: Boolean(data.movesInBlack && context.rig) };
      return eventsOf(data).pipe(map(commandOf), cueList(clock$, cues, { ...options, ...own }));
    }
    case 'trigger':
      return eventsOf(data).pipe(
        trigger(
          clock$,
          ({ animation }) => animationOf(animation, units, context.rig === 'all' ? options : {}),
          options,
        ),
      );
    case 'envelope': {
      const { attack, decay, sustain, release } = data;
      const shape = { attack: units(attack), decay: units(decay), sustain, release: units(release) };
      return notesOf(data).pipe(envelope(clock$, ({ note }) => levelsOf(data.steps[note].look), shape));
    }
    case 'mix': {
      const layers = data.layers.map((layer) => layerOf(layer, inside, units));
      const open = data.isOpen ? [NEVER] : [];
      const arrivals = data.layers.map(({ arrives = 0 }) => arrives);
      const layers$ = arrivals.some(Boolean)
        ? eventsOf({ steps: [...layers, ...open], ends: true }, [...arrivals, 0])
        : [...layers, ...open];
      return mix(layers$, { ...options, by: data.by, clock: clock$ });
    }
    case 'fadeTo':
      return streamOf(data.of, context).pipe(fadeTo(clock$, units(data.duration ?? 0), options));
    case 'master':
      return streamOf(data.of, context).pipe(master(rig, shareOf(data.level, data.moves)));
    case 'blackout':
      return streamOf(data.of, context).pipe(blackout(rig, eventsOf(data).pipe(map((_, i) => i % 2 === 0))));
    case 'merge':
      return merge(...data.parts.map((part) => streamOf(part, context)));
    case 'late':
      return timer(data.after ?? 0).pipe(switchMap(() => streamOf(data.of, context)));
    default:
      throw new Error(`There is no stream of the kind '${data.kind}'.`);
  }
}

/** A layer `arrives` at a time of its own. Its stream is made to complete `until` so long after that. */
function layerOf({ source, opacity, moves, release, until }, context, units) {
  const cut = until === undefined ? identity : takeUntil(timer(until));
  return {
    source: source.kind === 'levels' ? levelsOf(source.look) : streamOf(source, context).pipe(cut),
    opacity: shareOf(opacity, moves),
    release: units(release),
  };
}

function shareOf(first = 1, moves) {
  if (!moves) return first;
  return eventsOf({ steps: moves }).pipe(
    map(({ level = 1 }) => level),
    startWith(first),
  );
}

/** Each step is a note of its own, whose key is `held` for a time. */
function notesOf(data) {
  const starts = timesOf(data.steps);
  const notes = data.steps.flatMap(({ held = 0, velocity = 127 }, note) => [
    [starts[note], { type: 'noteOn', channel: 1, note, velocity }],
    [starts[note] + held, { type: 'noteOff', channel: 1, note, velocity: 0 }],
  ]);
  return eventsOf(
    { ...data, steps: notes.map(([, event]) => event) },
    notes.map(([time]) => time),
  );
}
