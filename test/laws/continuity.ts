// Law 5, second half: a fade starts from what is showing. After a random past comes a fade so slow that it moves
// nothing in its first moments, and so whatever moves then has jumped.
import fc from 'fast-check';
import { lastTimeOf } from './shows/events.js';
import {
  animations,
  anyClock,
  flag,
  levels,
  maybe,
  rigOption,
  some,
  steadyClock,
  streams,
  time,
} from './shows/generators.js';
import { lengthOfScene } from './shows/length.js';
import { wholeLook } from './shows/rig.js';
import { BASE_LAYER, surround, surroundings } from './shows/surroundings.js';
import { animationsBut, rewrite, withAttributes } from './shows/tree.js';
import { play, seen } from './shows/wire.js';

const SLOW = 1_000_000;
/** Two ticks of the slowest clock. */
const MOMENT = 100;
/** Light is a colour times a dimmer, and each may be rounded a byte apart. One byte of the wash is as much. */
const SLACK = 2.1 / 255;

/** It takes every channel, and so cuts off all that played before. No random look has these levels. */
const TARGET = wholeLook(0.9, '#c0a0e0', 77);
const slowLevels = { kind: 'levels', look: TARGET };
const slowTween = { kind: 'tween', look: TARGET, duration: SLOW };
const slowStream = (clock) => ({ kind: 'play', animation: slowTween, clock });

const setting = { wait: time, rig: rigOption, clocks: some(steadyClock, 2), around: maybe(surroundings, 7) };

/** A dimmer that goes into its strobe jumps, as a wheel does. So does a light that moves in black. */
const steady = (data) =>
  withAttributes(
    rewrite(data, (node) => ({ ...node, movesInBlack: false })),
    (all, name) => (name === 'wash' ? { intensity: all.intensity ?? 1 } : all),
  );

/** No end of a step falls on a tick of this clock, and it has one in any 30 ms. */
const ODD_CLOCK = { fps: 37.3 };

/**
 * Adds a last event, half a millisecond off every other event and tick. With no `time`, it counts from the last tick.
 * It is never in the show's first moment, in which a scene around the operator may still wait for its first frame.
 */
const andThen = (operator, wait: number, step) => ({
  ...operator,
  steps: [...operator.steps, { after: Math.max(wait, MOMENT - lastTimeOf(operator.steps)) + 0.5, ...step }],
  timed: undefined,
  ends: false,
});

function jumps(time: number, actual, expected, isJudged = () => true) {
  const before = seen(expected);
  return seen(actual).flatMap(({ name, light, level }, i) =>
    isJudged(light) && Math.abs(level - before[i].level) > SLACK
      ? `at ${time} ms ${name} is ${level.toFixed(3)} of full, not ${before[i].level.toFixed(3)}`
      : [],
  );
}

/** Nothing may move in the moment after `start`. */
function standsStill(show, start: number, isJudged?) {
  const wire = play(show, { until: start + MOMENT });
  const before = wire.at(start - 0.01);
  const after = wire.writes.filter(({ time }) => time >= start);
  return { wire, faults: after.flatMap(({ time, bytes }) => jumps(time, bytes, before, isJudged?.(before))) };
}

/** The operator, with a slow tween as its last event; or, in a cue list that `isPlain`, a slow cue of plain levels. */
function withSlowFade(operator, wait: number, isPlain: boolean) {
  if (operator.kind === 'trigger') return andThen(operator, wait, { animation: slowTween });
  if (operator.kind === 'scenes') return andThen(operator, wait, { scene: slowTween });
  // The empty cues keep earlier commands from reaching the last.
  const cue = isPlain ? { scene: slowLevels, fadeIn: SLOW } : { scene: slowTween };
  const cues = [...operator.cues, ...Array(operator.steps.length + 4).fill({}), cue];
  return andThen({ ...operator, cues }, wait, { goTo: cues.length });
}

const top = ['scenes', 'cues', 'trigger'];

export const fadeAfterAnything = {
  cases: fc.record({ operator: streams(1, { top }), isPlain: flag(), ...setting }),
  judge({ operator, isPlain, wait = 0, around, ...show }) {
    // With no rig, a virtual dimmer starts from 0 under a colour that a cue has set at the very same instant.
    const keepsClear = isPlain && !show.rig;
    const stream = withSlowFade(steady(operator), keepsClear ? 30 + wait : wait, isPlain);
    const clocks = keepsClear ? [ODD_CLOCK] : show.clocks;
    return standsStill({ ...show, clocks, stream: surround(stream, around) }, lastTimeOf(stream.steps));
  },
};

function withWholeLooks(stream) {
  return withAttributes(stream, (own, name) => ({ ...wholeLook(1, 'white', 0)[name], ...own }));
}

/**
 * Over another layer, which shows through whatever is being taken or let go. A tween of a channel that its operator
 * does not drive starts from rest. So a light is taken and let go as a whole, with one fade time for all its channels,
 * and is not judged while it shows just the layer below.
 */
export const fadeOverLayer = {
  cases: fc.record({
    operator: streams(0, { top, animation: animations(2, animationsBut('paint')) }),
    isPlain: flag(),
    ...setting,
  }),
  judge({ operator, isPlain, wait = 0, around, ...show }) {
    const even = {
      ...operator,
      ...(operator.cues && {
        cues: operator.cues.map((cue) => ({ ...cue, delay: undefined, delayOut: undefined, fadeOut: cue.fadeIn })),
      }),
    };
    const whole = withWholeLooks(steady(even));
    // As one step ends, the next drives its virtual dimmers but not yet its colours. So none may end on the last tick.
    const stream = withSlowFade(whole, 30 + wait, isPlain);
    const over = (...layers) => ({
      ...show,
      clocks: [ODD_CLOCK],
      stream: surround({ kind: 'mix', by: 'priority', layers: [BASE_LAYER, ...layers], isOpen: true }, around),
    });
    const base = play(over(), { until: MOMENT }).end;
    const isDriven = (before) => (light) => jumps(0, before, base, (other) => other === light).length > 0;
    return standsStill(over({ source: stream }), lastTimeOf(stream.steps), isDriven);
  },
};

/** The old scene plays on until the stream's first frame, so the tween may start from any level that it has by then. */
export const streamAfterAnything = {
  cases: fc.record({ operator: streams(1, { top: ['scenes'] }), ...setting }),
  judge({ operator, wait = 0, around, ...show }) {
    const stream = andThen(steady(operator), wait, { scene: slowStream(operator.clock) });
    const start = lastTimeOf(stream.steps);
    const by = (steps) => play({ ...show, stream: surround({ ...stream, steps }, around) }, { until: start + MOMENT });
    const [wire, without] = [by(stream.steps), by(stream.steps.slice(0, -1))];
    const later = without.writes.filter(({ time }) => time > start).map(({ bytes }) => bytes);
    const found = [without.at(start), ...later].map((bytes) => jumps(start + MOMENT, wire.end, bytes));
    return { wire, faults: found.some((each) => each.length === 0) ? [] : found[0] };
  },
};

/** In a cross-fade the old scenes move on, so the wire is compared with that of the show without it. */
export const crossFade = {
  cases: fc.record({
    operator: streams(1, { top: ['scenes'] }),
    scene: maybe(fc.oneof(levels, animations(1), streams(0)), 8),
    isOverLayer: flag(),
    ...setting,
    clocks: some(anyClock, 2),
  }),
  judge(data) {
    const { operator, scene, isOverLayer, wait = 0, around, ...show } = steady(data);
    const stream = andThen(operator, wait, { scene, fade: SLOW });
    const start = lastTimeOf(stream.steps);
    const by = (source) => {
      const mixed = { kind: 'mix', by: 'priority', layers: [BASE_LAYER, { source }] };
      return play({ ...show, stream: surround(isOverLayer ? mixed : source, around) }, { until: start + MOMENT });
    };
    const [wire, without] = [by(stream), by({ ...stream, steps: operator.steps })];
    const times = wire.writes.map(({ time }) => time).filter((time) => time >= start);
    return { wire, faults: times.flatMap((time) => jumps(time, wire.at(time), without.at(time))) };
  },
};

export const layerRelease = {
  cases: fc.record({ source: streams(1), isOverLayer: flag(), ...setting }),
  judge({ source, isOverLayer, wait = 0, around, ...show }) {
    const until = MOMENT + wait + 0.5;
    const layers = [...(isOverLayer ? [BASE_LAYER] : []), { source: steady(source), until, release: SLOW }];
    return standsStill({ ...show, stream: surround({ kind: 'mix', by: 'priority', layers }, around) }, until);
  },
};

/** Streams that are silent, and then start a slow fade. */
const SLEEPERS = {
  cue: (after) => ({ kind: 'cues', cues: [{ scene: slowLevels, fadeIn: SLOW }], steps: [{ after }] }),
  'cue of a tween': (after) => ({ kind: 'cues', cues: [{ scene: slowTween }], steps: [{ after }] }),
  scene: (after) => ({ kind: 'scenes', steps: [{ after, scene: slowLevels, fade: SLOW }] }),
  'scene of a tween': (after) => ({ kind: 'scenes', steps: [{ after, scene: slowTween }] }),
  trigger: (after) => ({ kind: 'trigger', steps: [{ after, animation: slowTween }] }),
  fadeTo: (after) => ({ kind: 'fadeTo', duration: SLOW, of: { kind: 'looks', steps: [{ after, look: TARGET }] } }),
  switchMap: (after) => ({ kind: 'late', after, of: slowStream() }),
  layer: (after) => ({ kind: 'mix', layers: [{ source: slowStream(), arrives: after }] }),
};

/**
 * A stream is chosen as a scene. It wakes before the next tick, while the old scene still shows, or after that has
 * faded out. In between, the stream would come in at the opacity that its fade has reached, which is a jump.
 */
export const lateStream = {
  cases: fc.record({
    operator: streams(0, { top: ['scenes'] }),
    sleeper: fc.constantFrom(...Object.keys(SLEEPERS)),
    isPrompt: flag(3),
    fade: time,
    ...setting,
  }),
  judge({ operator, sleeper = 'cue', isPrompt, fade = 0, wait = 0, around, ...show }) {
    const past = { ...steady(operator), clock: 0 };
    const sleep = isPrompt ? 0.1 : 2 * MOMENT + fade + wait;
    // Some sleepers start at the next tick, so a scene that is to be compared with them must have come to a stand.
    const stream = andThen(past, isPrompt ? Math.ceil(lengthOfScene(past)) : wait, {
      scene: SLEEPERS[sleeper](sleep),
      fade,
    });
    return standsStill(
      { ...show, stream: surround(stream, around) },
      lastTimeOf(stream.steps) + (isPrompt ? 0 : sleep),
    );
  },
};

/**
 * Two scenes have a master of their own, and the second comes when the first is still. The masters are at one level,
 * since a scene could not start from more light than its master lets through.
 */
export const sceneWithMaster = {
  cases: fc.record({ source: streams(1), level: fc.constantFrom(0.8, 0.5, 0.2), isCue: flag(3), ...setting }),
  judge({ source, level = 0.5, isCue, wait = 0, around, ...show }) {
    const [first, second] = [steady(source), slowStream()].map((of) => ({ scene: { kind: 'master', level, of } }));
    const after = Math.ceil(lengthOfScene(source)) + wait + 0.5;
    const stream = isCue
      ? { kind: 'cues', cues: [first, second], steps: [{}, { after }] }
      : { kind: 'scenes', steps: [first, { ...second, after }] };
    return standsStill({ ...show, stream: surround(stream, around) }, after);
  },
};
