import { describe, expect, test } from '@jest/globals';
import { concat, NEVER, of } from 'rxjs';
import {
  blackout,
  clock,
  correctPixels,
  dimmerCurve,
  hold,
  master,
  mix,
  patch,
  pixels,
  sequence,
  set,
  switchScene,
  tween,
} from 'rx-dmx';
import { events, onWire, rig } from '../support/live.js';

const wall = patch({ bar: pixels({ at: 1, width: 1 }) });
const still = (levels) => concat(of(levels), NEVER);
const [red, blue] = ['red', 'blue'].map((color) => wall.bar.look({ color }));

describe.each(['highest', 'latest', 'priority'])('by %s, a master in a layer', (by) => {
  const mixed = (...layers) => onWire(100, () => mix(layers, { by, rig: wall }));

  test.each([1, 0.5, 0])('at %d does nothing while that layer is idle', (level) => {
    const idle$ = NEVER.pipe(
      switchScene(clock(), (scene) => scene, { rig: wall }),
      master(wall, level),
    );
    expect(mixed({ source: wall.bar.look({ color: 'red', intensity: 0.2 }) }, idle$).at(1, 50)).toBe(51);
  });

  test.each([
    [1, 102],
    [0.5, 51],
  ])("at %d scales its own pixels, under another layer's intensity", (level, byte) => {
    const below = { source: wall.bar.look({ intensity: 0.4 }) };
    expect(mixed(below, still(red).pipe(master(wall, level))).at(1, 50)).toBe(byte);
  });

  test('does not light a lamp that only has a colour', () => {
    const color$ = still(rig.par.look({ color: 'red' })).pipe(master(rig, 0.5));
    expect(onWire(100, () => mix([color$], { by, rig })).all(11)).toEqual([0]);
  });
});

test("a master in a layer leaves another layer's colour on the same pixels alone", () => {
  const wire = onWire(100, () => mix([still(blue), still(red).pipe(master(wall, 0.2))], { rig: wall }));
  expect([wire.at(1, 50), wire.at(3, 50)]).toEqual([51, 255]);
});

test('a master in a layer is still intensity to a curve and to gamma', () => {
  const layered = () => mix([still(red).pipe(master(wall, 0.5))], { rig: wall });
  expect(onWire(100, () => layered().pipe(dimmerCurve(wall, 'inQuad'))).at(1, 50)).toBe(64);
  expect(onWire(100, () => layered().pipe(correctPixels(wall.bar, { gamma: 2.2 }))).at(1, 50)).toBe(128);
});

test('a blackout in a layer stays dark while a scene lets the dimmer of its pixels go', () => {
  const scenes$ = () =>
    events([0, wall.bar.look({ color: 'red', intensity: 0.2 })], [101, red]).pipe(
      switchScene(clock(), (scene) => scene, { fade: 200 }),
      blackout(wall, of(true)),
    );
  expect(onWire(500, () => mix([scenes$()])).all(1)).toEqual([0]);
});

describe.each([
  ['a master', master({ dimmers: [1] }, 0.5), 100],
  ['a curve', dimmerCurve({ dimmers: [1] }, 'inQuad'), 157],
])('%s of its own is applied once', (_, dimmed, level) => {
  const up = (clock$) => clock$.pipe(sequence(tween({ 1: 200 }, 500), hold(Infinity)), dimmed);

  test('to a scene that is chosen again', () => {
    const wire = onWire(1600, (clock$ = clock()) =>
      events([0, 'a'], [1000, 'a']).pipe(switchScene(clock$, () => up(clock$))),
    );
    expect(wire.over(1, 975, 1025, 1250, 1550)).toEqual([level, level, level, level]);
  });

  test('to a stream that follows one without', () => {
    const wire = onWire(700, (clock$ = clock()) =>
      concat(clock$.pipe(sequence(set({ 1: level }), hold(100))), up(clock$)),
    );
    expect(wire.all(1)).toEqual([level]);
  });
});

test('a scene of pixels with a master of its own does not dip when it is chosen again', () => {
  const wire = onWire(900, (clock$ = clock()) => {
    const scene$ = clock$.pipe(sequence(tween(red, 200), hold(Infinity)), master(wall, 0.4));
    return events([0, 'a'], [500, 'a']).pipe(switchScene(clock$, () => scene$));
  });
  expect(wire.over(1, 475, 525, 600, 800)).toEqual([102, 102, 102, 102]);
});

test('levels are handed on past a stream with a master', () => {
  const wire = onWire(400, (clock$ = clock()) =>
    concat(
      clock$.pipe(set({ 2: 200 })),
      clock$.pipe(hold(100), master({ dimmers: [1] }, 0.5)),
      clock$.pipe(tween({ 2: 0 }, 200)),
    ),
  );
  expect(wire.at(2, 200)).toBe(100);
});
