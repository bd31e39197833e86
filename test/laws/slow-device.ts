// Law 7: within `maxLag` no flash is lost on a slow device, but once a blackout is on, no write that begins is lit.
import fc from 'fast-check';
import { lastTimeOf, timesOf } from './shows/events.js';
import {
  anyClock,
  device,
  flag,
  maybe,
  rigOption,
  some,
  steadyClock,
  steps,
  streams,
  upTo,
} from './shows/generators.js';
import { wholeLook } from './shows/rig.js';
import { surround, surroundings } from './shows/surroundings.js';
import { withAttributes } from './shows/tree.js';
import { litIn, play } from './shows/wire.js';

const hit = (look, duration) => ({ play: { kind: 'levels', look }, duration, release: 0 });

/** Each way to light a look for a moment. A flash comes `after` the end of the one before, and is `held` for a time. */
const FLASHERS = {
  sequence: (flashes, look, dark) => ({
    kind: 'play',
    animation: {
      kind: 'sequence',
      parts: flashes.flatMap(({ after, held }) => [
        { kind: 'hold', duration: after },
        { kind: 'set', look },
        { kind: 'hold', duration: held },
        { kind: 'set', look: dark },
      ]),
    },
  }),
  strobe: (flashes, look) => ({
    kind: 'play',
    pin: flashes[0].after,
    animation: { kind: 'strobe', look, period: flashes[0].after + flashes[0].held, laps: flashes.length },
  }),
  timeline: (flashes, look) => ({
    kind: 'play',
    animation: {
      kind: 'timeline',
      entries: starts(flashes).map(({ at, held }) => ({ ...hit(look, held), at })),
    },
  }),
  trigger: (flashes, look) => ({
    kind: 'trigger',
    timed: 'live',
    steps: starts(flashes).map(({ after, held }) => ({
      after,
      animation: { kind: 'timeline', entries: [hit(look, held)] },
    })),
  }),
  envelope: (flashes, look) => ({
    kind: 'envelope',
    timed: 'live',
    steps: starts(flashes).map(({ after, held }) => ({ after, held, look })),
  }),
  scenes: (flashes, look) => ({
    kind: 'scenes',
    steps: flashes.flatMap(({ after, held }) => [{ after, scene: { kind: 'levels', look } }, { after: held }]),
  }),
  cues: (flashes, look) => ({
    kind: 'cues',
    cues: [{}, { scene: { kind: 'levels', look } }],
    steps: flashes.flatMap(({ after, held }) => [
      { after, goTo: 2 },
      { after: held, command: 'back' },
    ]),
  }),
};

/** The flashes with the time `at` which each starts, and with `after` counted from the start of the one before. */
function starts(flashes) {
  const fromStarts = flashes.map(({ after, held }, i) => ({ after: after + (flashes[i - 1]?.held ?? 0), held }));
  return timesOf(fromStarts).map((at, i) => ({ ...fromStarts[i], at }));
}

const layersOf = (beside, isKept) =>
  beside.map((source) => ({ source: withAttributes(source, (attributes, name) => isKept(name) && attributes) }));

export const noFlashLost = {
  cases: fc.record({
    flasher: fc.constantFrom(...Object.keys(FLASHERS)),
    light: fc.constantFrom('head', 'par', 'led', 'wash', 'bar'),
    flashes: steps({ held: upTo(30) }, 4),
    isBurst: flag(),
    around: surroundings,
    beside: some(streams(1), 2),
    rig: rigOption,
    clocks: some(steadyClock, 2),
    device,
  }),
  judge({ flasher = 'sequence', light = 'head', isBurst, around, beside = [], device, ...data }) {
    // An end state may give way to other channels for half of `maxLag`, and then waits for one write of up to 40 ms.
    // So flashes are either far enough apart for the default, or close together with time for a write of each change.
    const [gap, maxLag] = isBurst ? [1, 1000] : [250, 100];
    const flashes = data.flashes.map(({ after = 0, held = 1 }) => ({
      after: gap + (isBurst ? after % 40 : after),
      held,
    }));
    const [look, dark] = [1, 0].map((intensity) => ({ [light]: wholeLook(intensity, 'white', 0)[light] }));
    const others = layersOf(beside, (name) => name !== light);
    const stream = surround(FLASHERS[flasher](flashes, look, dark), around, others);
    const wire = play({ ...data, stream }, { device: { ...device, maxLag } });

    const isLit = wire.writes.map(({ bytes }) => litIn(bytes).some((each) => each.light === light));
    const count = isLit.filter((lit, i) => lit && !isLit[i - 1]).length;
    const faults = count === flashes.length ? [] : [`${count} of ${flashes.length} flashes reach the wire`];
    return { wire, faults: isLit.at(-1) ? [...faults, 'the last flash stays on'] : faults };
  },
};

export const darkAfterBlackout = {
  cases: fc.record({
    source: streams(1),
    /** A strobe on top, so that end states are waiting whenever the switch is pressed. */
    period: maybe(fc.constantFrom(20, 60, 100)),
    /** On, off and on again. */
    steps: steps(),
    around: maybe(surroundings),
    rig: rigOption,
    clocks: some(anyClock, 2),
    device,
  }),
  judge({ source, period, steps, around = [], device, ...show }) {
    const strobe = { kind: 'play', animation: { kind: 'strobe', look: wholeLook(1, 'white', 0), period, laps: 12 } };
    // A blackout completes with its source, and then no longer hears its switch.
    const open = { kind: 'merge', parts: [source, { kind: 'looks', steps: [] }] };
    const of = period ? { kind: 'mix', layers: [{ source }, { source: strobe }] } : open;
    const switches = [{ after: 50 + (steps[0].after ?? 0) }, ...steps.slice(1)];
    // With no rig, an opacity blends a virtual dimmer with full.
    const places = show.rig ? around : around.map((place) => ({ ...place, opacity: 1 }));
    const stream = surround({ kind: 'blackout', of, steps: switches }, places);
    const wire = play({ ...show, stream }, { device, until: lastTimeOf(switches) + 400 });

    // A write at the very time of the switch may have begun before it.
    const times = timesOf(switches);
    const isOn = (time) => !times.includes(time) && times.filter((each) => each < time).length % 2 === 1;
    const judged = wire.writes.filter(({ time }) => isOn(time));
    if (isOn(Infinity)) judged.push({ time: Infinity, bytes: wire.end });
    const faults = judged.flatMap(({ time, bytes }) =>
      litIn(bytes).flatMap(({ name, light }) => (light === 'loose' ? [] : `at ${time} ms ${name} is lit`)),
    );
    return { wire, faults };
  },
};
