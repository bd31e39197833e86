import { expect, test } from '@jest/globals';
import { tap } from 'rxjs';
import { clock, cueList, defineFixture, hold, mix, patch, readOflFixture, repeat, sequence, set, tween } from 'rx-dmx';
import type { Cue, CueCommand, CueListOptions, Frame, Scene } from 'rx-dmx';
import { gos, type Script } from '../support/cue-scripts.js';
import { headType, onWire, parType, timedEvents, warningsOf } from '../support/live.js';

const sharedType = readOflFixture({
  name: 'Scanner',
  availableChannels: {
    Pan: { capability: { type: 'Pan', angleStart: '0deg', angleEnd: '540deg' } },
    Light: {
      capabilities: [
        { dmxRange: [0, 7], type: 'ShutterStrobe', shutterEffect: 'Closed' },
        { dmxRange: [8, 134], type: 'Intensity' },
        { dmxRange: [135, 255], type: 'ShutterStrobe', shutterEffect: 'Strobe' },
      ],
    },
  },
  modes: [{ name: 'Two', channels: ['Pan', 'Light'] }],
}).mode('Two');
const spotType = defineFixture({ name: 'Spot', channels: ['pan', 'intensity', 'reset'] });
const rig = patch({ head: headType.at(1), par: parType.at(11), scanner: sharedType.at(21), spot: spotType.at(31) });
const { head, par, scanner, spot } = rig;
const [PAN, DIMMER, BLUE, GOBO] = [1, 4, 7, 8];

const run = (cues: Cue<Scene>[], script: Script, options?: CueListOptions) =>
  onWire(6000, () => timedEvents(...script).pipe(cueList(clock(), cues, { rig, moveInBlack: true, ...options })));

const left = { levels: head.look({ pan: -270, color: 'red', intensity: 1 }) };
const dark = { levels: head.look({ intensity: 0 }), fadeOut: 1000 };
const right = { levels: head.look({ pan: 270, color: 'blue', gobo: 'stars', intensity: 1 }), fadeIn: 1000 };

test.each([
  ['tracking', dark, true],
  ['no tracking', { ...dark, levels: {} }, false],
])('with %s, position, colour and gobo jump as the fade-out ends', (_, out, tracking) => {
  const { over } = run([left, out, { levels: {} }, right], gos(0, 1000), { tracking });
  expect([PAN, BLUE, GOBO].map((channel) => over(channel, 1975, 2000))).toEqual([
    [0, 255],
    [0, 255],
    [0, 40],
  ]);
  expect(over(DIMMER, 2000, 5000)).toEqual([0, 0]);
});

test('each light waits for its own fade-out, through later gos', () => {
  const both = (pan: number) => ({
    levels: { ...head.look({ pan, intensity: 1 }), ...spot.look({ pan, intensity: 1 }) },
  });
  const cues = [both(-270), { ...dark, delayOut: 1000 }, { levels: spot.look({ intensity: 0 }) }, both(270)];
  const { over } = run(cues, gos(0, 1000, 1500));
  expect([over(31, 1475, 1525), over(PAN, 2975, 3000)]).toEqual([
    [0, 255],
    [0, 255],
  ]);
});

test('a light that is dark from the first cue on is set as that cue goes, but for its control channels', () => {
  const { over } = run(
    [{ levels: {}, fadeIn: 3000 }, { levels: spot.look({ pan: 270, intensity: 1, reset: 1 }) }],
    gos(500),
  );
  expect([over(31, 475, 500), over(33, 5000)]).toEqual([[128, 255], [0]]);
});

test('a dark light that a goTo brings up is in place before it shows', () => {
  const { over } = run(
    [{ ...left, fadeIn: 1000 }, dark, right],
    [
      [0, { goTo: 2, fade: 0 }],
      [1000, { goTo: 1 }],
    ],
  );
  expect([over(PAN, 975, 1000), over(DIMMER, 1500)]).toEqual([[255, 0], [128]]);
});

test('going back to the dark cue leaves the light where it will be wanted', () => {
  const { all, at } = run(
    [left, dark, right],
    [
      [0, { goTo: 3, fade: 0 }],
      [1000, 'back'],
    ],
  );
  expect([all(PAN).filter((level) => level !== 128), at(DIMMER, 2000)]).toEqual([[255], 0]);
});

test.each<[CueCommand, number]>([
  [{ goTo: 1 }, 0],
  [{ goTo: 'out', fade: 1000 }, 128],
])('after %j a light keeps its aim until it is out', (command, pan) => {
  const { over } = run(
    [dark, left, right],
    [
      [0, { goTo: 3, fade: 0 }],
      [1000, command],
    ],
  );
  expect(over(PAN, 1975, 2000)).toEqual([255, pan]);
});

test('a go that comes before the light is out moves it in the time of that cue', () => {
  expect(run([left, dark, right], gos(0, 1000, 1500)).over(PAN, 1500, 2000, 2500)).toEqual([0, 128, 255]);
});

test('a light that goes out during the delay of the next cue still moves unseen', () => {
  expect(run([left, dark, { ...right, delay: 2000 }], gos(0, 1000, 1500)).over(PAN, 1975, 2000)).toEqual([0, 255]);
});

test('a light that has just begun to come up does not count as dark', () => {
  const cues = [{ ...left, fadeIn: 500 }, { ...dark, delay: 1000 }, right];
  expect(run(cues, gos(100, 100)).over(PAN, 500, 2075, 2100)).toEqual([0, 0, 255]);
});

test('a move that the dark cue names is played as it fades', () => {
  const flyOut = { levels: head.look({ pan: 0, intensity: 0 }), fadeOut: 1000 };
  expect(run([left, flyOut, right], gos(0, 1000)).over(PAN, 1500, 2000)).toEqual([64, 255]);
});

test('a virtual dimmer hides the next colour, which is pure from the start of its fade', () => {
  const cues = [
    { levels: par.look({ color: 'red', intensity: 1 }) },
    { levels: par.look({ intensity: 0 }), fadeOut: 1000 },
    { levels: par.look({ color: 'blue', intensity: 1 }), fadeIn: 1000 },
  ];
  const { over } = run(cues, gos(0, 1000, 3000));
  expect([over(11, 1500, 2500, 3500), over(13, 1500, 2500, 3500)]).toEqual([
    [128, 0, 0],
    [0, 0, 128],
  ]);
});

test('a dimmer that shares its channel is dark at the foot of its own part', () => {
  const cues = [{ pan: -270, intensity: 1 }, { intensity: 0 }, { pan: 270, intensity: 1 }].map((look) => ({
    levels: scanner.look(look),
    fadeIn: 1000,
  }));
  expect(run(cues, gos(0, 2000)).over(21, 2975, 3000)).toEqual([0, 255]);
});

test('a light does not move in the gaps of a chase, but once a cue has taken that down', () => {
  const blink = repeat(
    Infinity,
    sequence(set(head.look({ intensity: 0 })), hold(100), set(head.look({ intensity: 1 })), hold(100)),
  );
  const { over } = run([left, { levels: blink }, { levels: {} }, dark, right], gos(0, 400, 800, 1150));
  expect(over(PAN, 450, 850, 2125, 2150)).toEqual([0, 0, 0, 255]);
});

test('a light waits for the end of an animation that fades it out', () => {
  const cues = [left, { levels: tween(dark.levels, 1010) }, { levels: {} }, right];
  const ends: number[] = [];
  const note = (frame: Frame) => frame.isEndState && frame.get(PAN) === 255 && ends.push(frame.time);
  onWire(3000, () =>
    timedEvents(...gos(0, 1000, 1500)).pipe(cueList(clock(), cues, { rig, moveInBlack: true }), tap(note)),
  );
  expect(ends).toEqual([2010]);
});

test('a light that no cue lights fades as written', () => {
  const cues = [-270, 270].map((pan) => ({ levels: head.look({ pan }), fadeIn: 1000 }));
  expect(run(cues, gos(0, 2000)).over(PAN, 1500, 2500)).toEqual([0, 128]);
});

test('a list with no rig of its own moves lights in black by the rig of its mix', () => {
  const list = () => timedEvents(...gos(0, 1000)).pipe(cueList(clock(), [left, dark, right], { moveInBlack: true }));
  expect(onWire(3000, () => mix([list()], { rig })).over(PAN, 1975, 2000)).toEqual([0, 255]);
});

test('with no rig it warns, and plays the cues as written', () => {
  const warnings = warningsOf(() =>
    expect(run([left, dark, right], gos(0, 1000), { rig: undefined }).at(PAN, 3000)).toBe(0),
  );
  expect(warnings).toEqual([expect.stringContaining('does nothing without a rig')]);
});
