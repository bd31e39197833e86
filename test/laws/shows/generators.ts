// Random shows, as plain data. Times are in milliseconds, and are chosen to fall on, beside and between ticks.
import fc from 'fast-check';
import { ANIMATIONS, STREAMS } from './tree.js';

/** A field that is there so many times in ten. */
export const maybe = (arbitrary, tenths = 5) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 10 - tenths }, { arbitrary, weight: tenths });
export const flag = (tenths = 5) => maybe(fc.constant(true), tenths);
export const some = (arbitrary, maxLength = 3, minLength = 1) => fc.array(arbitrary, { minLength, maxLength });
export const upTo = (max: number, min = 1) => fc.integer({ min, max });

export const time = fc.oneof(
  fc.constantFrom(0, 25, 50, 100, 100, 200),
  fc.constantFrom(1, 10, 99, 101, 105, 110, 120),
  upTo(300),
);
export const share = fc.constantFrom(1, 0.8, 0.5, 0.5, 0.2, 0);
export const rule = fc.constantFrom('highest', 'latest', 'priority', 'priority');
/** For `chooser`. */
export const skip = maybe(upTo(2 ** 30 - 1), 8);

const intensity = maybe(fc.constantFrom(1, 1, 0.8, 0.5, 0.2, 0), 8);
const color = maybe(fc.constantFrom('red', 'white', 'orange', '#4080c0', '#20e060', 'black'), 8);
const degrees = fc.constantFrom(-200, -45, 0, 100);
const head = fc.record({ intensity, color, pan: maybe(degrees), gobo: maybe(fc.constantFrom('open', 'stars'), 3) });
const lamp = fc.record({ intensity, color });
const wash = fc.record({ intensity, strobe: maybe(fc.constant(0.5), 2) });
const one = (name: string, attributes, weight: number) => ({ arbitrary: fc.record({ [name]: attributes }), weight });

/** A few lights come often, so that streams meet on them. */
export const look = some(
  fc.oneof(
    one('head', head, 4),
    one('par', lamp, 4),
    one('bar', lamp, 3),
    one('wash', wash, 2),
    one('led', lamp, 2),
    one('spot', head, 1),
    one('loose', fc.record({ intensity }), 1),
  ),
  4,
).map((each) => Object.assign({}, ...each));

const node = (kind: string, fields) => fc.record({ kind: fc.constant(kind), ...fields });
export const levels = node('levels', { look });

/** `table` has the weight and the fields of each kind. */
const oneOf = (table, kinds: string[]) =>
  fc.oneof(
    ...Object.entries(table)
      .filter(([kind]) => kinds.includes(kind))
      .map(([kind, [weight, fields]]) => ({ arbitrary: node(kind, fields), weight })),
  );

export function animations(depth = 2, kinds = ANIMATIONS) {
  const [laps, period] = [upTo(3), fc.constantFrom(10, 35, 50, 100)];
  const easing = maybe(fc.constantFrom('inOutSine', 'outBack'), 2);
  const leaves = {
    tween: [8, { look, duration: time, easing, from: maybe(look, 1) }],
    set: [2, { look }],
    hold: [1, { duration: time }],
    strobe: [1, { look, period, laps }],
    chase: [1, { looks: some(look), period, laps: upTo(2), tail: maybe(fc.constantFrom(0.5, 1)) }],
    effect: [1, { look, duration: time }],
    paint: [1, { duration: time }],
  };
  if (depth === 0) return oneOf(leaves, kinds);
  const of = animations(depth - 1, kinds);
  const entry = fc.record({
    play: fc.oneof(levels, of),
    at: maybe(time),
    duration: maybe(time),
    fade: maybe(time, 3),
    release: maybe(fc.oneof(fc.constant(0), time)),
  });
  const branches = {
    timeline: [7, { entries: some(entry) }],
    sequence: [3, { parts: some(of) }],
    parallel: [2, { parts: some(of) }],
    repeat: [1, { of, laps: upTo(2, 2) }],
    reverse: [1, { of }],
    yoyo: [2, { of }],
    speed: [1, { of, factor: fc.constantFrom(2, 1.5) }],
  };
  return oneOf({ ...leaves, ...branches }, kinds);
}

export const steps = (fields = {}, most = 3) => some(fc.record({ after: time, ...fields }), most);
export const moves = maybe(steps({ level: share }, 2), 3);
const events = { clock: maybe(fc.constant(1), 3), timed: maybe(fc.constantFrom('live', 'live', 'early'), 4) };

/** These take a fade past its ends, and the last to and fro. */
const overshoot = maybe(fc.constantFrom('inOutBack', 'outElastic'), 2);

export const cues = (scene, most = 4) =>
  some(
    fc.record({
      scene: maybe(scene, 9),
      fadeIn: maybe(time, 7),
      fadeOut: maybe(time, 3),
      delay: maybe(time, 2),
      delayOut: maybe(time, 2),
      follow: maybe(time, 2),
      easing: overshoot,
    }),
    most,
  );
const command = fc.constantFrom('go', 'go', 'go', 'go', 'go', 'back', 'back', 'pause', 'resume');
const goTo = maybe(fc.oneof(upTo(4), upTo(4), fc.constant('out')), 3);
export const commands = steps({ command, goTo, fade: maybe(time) }, 4).map((all) => [{}, ...all]);

/**
 * Streams of some `kinds`, which nest `depth` deep. `top` narrows the kinds of the outermost, and with
 * `hasStreamScenes: false` scenes and cues are only levels and animations.
 */
export function streams(depth = 2, options = {}) {
  const { kinds = STREAMS, top = kinds, animation = animations(), hasStreamScenes = true } = options;
  const { clock } = events;
  const of = depth > 0 ? streams(depth - 1, { kinds, animation, hasStreamScenes }) : undefined;
  const scene = fc.oneof(levels, animation, ...(of && hasStreamScenes ? [of] : []));
  const ends = flag(3);
  const [attack, decay, release] = Array(3).fill(maybe(time));
  const notes = steps({ look, held: time, velocity: maybe(upTo(127), 3) });
  const leaves = {
    play: [3, { animation, clock, ends: flag(), pin: maybe(time, 3) }],
    looks: [1, { steps: steps({ look }), ends }],
    scenes: [4, { steps: steps({ scene: maybe(scene, 8), fade: maybe(time, 7) }), easing: overshoot, ...events, ends }],
    cues: [4, { cues: cues(scene, 3), steps: commands, isUntracked: flag(3), movesInBlack: flag(3), ...events, ends }],
    trigger: [3, { steps: steps({ animation }), ...events, ends }],
    envelope: [2, { steps: notes, attack, decay, sustain: maybe(share, 3), release, ...events, ends }],
  };
  if (!of) return oneOf(leaves, top);
  const layer = fc.record({
    source: fc.oneof({ arbitrary: levels, weight: 1 }, { arbitrary: of, weight: 4 }),
    opacity: maybe(share, 3),
    moves,
    release: maybe(time, 4),
    arrives: maybe(time, 2),
    until: maybe(time, 1),
  });
  const branches = {
    mix: [6 * depth + 4, { layers: some(layer), by: rule, clock, isOpen: flag(3) }],
    master: [3, { of, level: maybe(share), moves }],
    blackout: [1, { of, steps: steps() }],
    fadeTo: [1, { of, duration: time, clock }],
    merge: [2, { parts: some(of, 2, 2) }],
    late: [1, { of, after: time }],
  };
  return oneOf({ ...leaves, ...branches }, top);
}

const fps = maybe(fc.constantFrom(20, 25, 30, 50, 100));
const beats = { type: fc.constant('beats'), fps, bpm: fc.constantFrom(120, 128, 90) };
const seeks = steps({ seek: maybe(fc.oneof(time, upTo(600)), 8), isPaused: flag(2) });

export const steadyClock = fc.oneof(
  fc.record({ fps }),
  fc.record({ fps }),
  fc.record(beats),
  fc.record({ type: fc.constant('transport'), fps }),
);
/** With seeks and pauses. */
export const anyClock = fc.oneof(
  { arbitrary: steadyClock, weight: 3 },
  { arbitrary: fc.record({ type: fc.constant('transport'), fps, moves: seeks }), weight: 1 },
);

export const rigOption = maybe(fc.constantFrom('outer', 'all'), 6);
export const shows = (stream = streams(), clock = anyClock) =>
  fc.record({ stream, rig: rigOption, clocks: some(clock, 2) });

export const device = fc.record({
  writeTime: maybe(fc.constantFrom(5, 23, 30, 40), 8),
  maxFps: maybe(fc.constantFrom(44, 30, 25), 4),
});
