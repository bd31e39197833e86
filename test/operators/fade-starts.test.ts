// A fade starts from what is showing at its own instant.
import { describe, expect, test } from '@jest/globals';
import { concat, map, NEVER, of, switchMap } from 'rxjs';
import {
  clock,
  cueList,
  dimmerCurve,
  fadeColor,
  fadeTo,
  hold,
  mix,
  patch,
  pixels,
  sequence,
  set,
  speed,
  switchScene,
  timeline,
  trigger,
  tween,
} from 'rx-dmx';
import { events, onWire, rig, timedEvents, warningsOf } from '../support/live.js';

/** Each is silent until the event, and then fades channel 40 to 100 in two seconds. */
const SLEEPERS = Object.entries({
  'a cue list': (wake$, clock$) =>
    wake$.pipe(
      map(() => 'go'),
      cueList(clock$, [{ levels: { 40: 100 }, fadeIn: 2000 }]),
    ),
  'a trigger': (wake$, clock$) => wake$.pipe(trigger(clock$, () => tween({ 40: 100 }, 2000))),
  'a scene': (wake$, clock$) => wake$.pipe(switchScene(clock$, () => tween({ 40: 100 }, 2000))),
  fadeTo: (wake$, clock$) =>
    wake$.pipe(
      map(() => ({ 40: 100 })),
      fadeTo(clock$, 2000),
    ),
  'a switchMap': (wake$, clock$) => wake$.pipe(switchMap(() => clock$.pipe(tween({ 40: 100 }, 2000)))),
});

describe.each(SLEEPERS)('%s that wakes late', (_, sleeper) => {
  test('as a scene does not bring back the look that it replaced', () => {
    const wire = onWire(2200, (clock$ = clock()) =>
      events([0, { 40: 255 }], [101, sleeper(events([1000, 0]), clock$)]).pipe(
        switchScene(clock$, (scene) => scene, { fade: 200 }),
      ),
    );
    expect(wire.at(40, 1050)).toBe(0);
    expect(wire.at(40, 1200)).toBeLessThan(7);
    expect([49, 50, 51]).toContain(wire.at(40, 2100));
  });

  test('as a cue starts from the level that the list has reached since', () => {
    const wire = onWire(2200, (clock$ = clock()) => {
      const cues = [{ levels: { 40: 200 }, fadeIn: 600 }, { levels: sleeper(events([1000, 0]), clock$) }];
      return events([0, 'go'], [101, 'go']).pipe(cueList(clock$, cues));
    });
    expect(wire.at(40, 1050)).toBe(200);
    expect([149, 150, 151]).toContain(wire.at(40, 2100));
  });
});

test.each([10, 40, 200])('a shot starts from the level at its event, at %i fps', (fps) => {
  const first = sequence(set({ 1: 255, 2: 255 }), hold(110), set({ 1: 0 }), hold(500));
  const shots = [
    [0, { time: 0, shot: first }],
    [120, { time: 120, shot: tween({ 1: 100 }, 2000) }],
  ];
  expect(onWire(600, () => events(...shots).pipe(trigger(clock({ fps }), ({ shot }) => shot))).at(1, 500)).toBe(19);
});

test.each([
  [
    'a scene',
    (clock$) =>
      events([0, { scene: { 40: 40 } }], [501, { fade: 1000 }], [1001, { scene: tween({ 40: 255 }, 1000) }]).pipe(
        switchScene(clock$, ({ scene }) => scene, { fade: ({ fade = 0 }) => fade }),
      ),
  ],
  [
    'a shot',
    (clock$) =>
      events(
        [0, timeline([{ play: { 40: 40 }, duration: 500, release: 1000 }])],
        [1001, tween({ 40: 255 }, 1000)],
      ).pipe(trigger(clock$, (shot) => shot)),
  ],
  [
    'an entry',
    (clock$) =>
      clock$.pipe(
        timeline([
          { play: { 40: 40 }, duration: 500, release: 1000 },
          { at: 1000, play: tween({ 40: 255 }, 1000) },
          { play: hold(Infinity) },
        ]),
      ),
  ],
  [
    'a cue',
    (clock$) =>
      events([0, 'go'], [501, 'go'], [1001, 'go']).pipe(
        cueList(clock$, [{ levels: { 40: 40 } }, { levels: {}, fadeIn: 1000 }, { levels: tween({ 40: 255 }, 1000) }], {
          rig,
          tracking: false,
        }),
      ),
  ],
])('the tween of %s that interrupts a let-go carries on from what shows through', (_, top) => {
  const wire = onWire(2100, () => mix([{ source: { 40: 200 } }, top(clock())], { by: 'priority' }));
  expect(wire.over(40, 1000, 1200, 1600, 2050)).toEqual([120, 147, 201, 255]);
});

describe('an easing that gives NaN holds its level, with one warning,', () => {
  const easing = (progress) => (progress > 0.5 && progress < 0.7 ? NaN : progress);

  test.each([
    ['in a tween', () => clock().pipe(tween({ 11: 200 }, 1000, { easing }))],
    ['in fadeTo', () => concat(of({ 11: 200 }), NEVER).pipe(fadeTo(clock(), 1000, { easing }))],
    ['in a cue', () => events([0, 'go']).pipe(cueList(clock(), [{ levels: { 11: 200 }, fadeIn: 1000, easing }]))],
    [
      'in a cross-fade',
      () => events([0, { 11: 200 }]).pipe(switchScene(clock(), (scene) => scene, { fade: 1000, easing })),
    ],
    [
      'in a curve',
      () =>
        clock().pipe(
          tween({ 11: 200 }, 1000),
          dimmerCurve({ dimmers: [11] }, (level) => (level > 0.4 && level < 0.54 ? NaN : level)),
        ),
    ],
  ])('%s', (_, show) => {
    const warnings = warningsOf(() =>
      expect(onWire(1100, show).over(11, 500, 600, 675, 750)).toEqual([100, 100, 100, 150]),
    );
    expect(warnings).toEqual([expect.stringContaining('An easing gives NaN')]);
  });

  test('in fadeColor', () => {
    const warnings = warningsOf(() => {
      const wire = onWire(1100, () => clock().pipe(fadeColor(rig.par, 'black', 'red', 1000, { easing })));
      expect(wire.at(11, 500)).toBeGreaterThan(0);
      expect(wire.at(11, 675)).toBe(wire.at(11, 500));
    });
    expect(warnings).toEqual([expect.stringContaining('An easing gives NaN')]);
  });
});

describe('in a cue that is a stream, a channel that was let go fades from the cue beneath', () => {
  const fade = tween({ 40: 100 }, 1000);
  const hit = timeline([{ play: { 40: 50 }, duration: 200, release: 0 }]);
  const scenes = (clock$, ...script) => events(...script).pipe(switchScene(clock$, (scene) => scene));

  test.each([
    ['by a scene', (clock$) => scenes(clock$, [0, { 40: 50 }], [500, undefined], [1000, fade])],
    ['by a shot', (clock$) => events([0, hit], [1000, fade]).pipe(trigger(clock$, (shot) => shot))],
    [
      'by a scene in a scene',
      (clock$) => scenes(clock$, [0, scenes(clock$, [0, hit], [500, undefined], [1000, fade])]),
    ],
  ])('%s', (_, stream) => {
    const wire = onWire(1300, () => {
      const clock$ = clock();
      const cues = [{ levels: { 40: 200 } }, { levels: stream(clock$) }];
      return events([0, 'go'], [101, 'go']).pipe(cueList(clock$, cues));
    });
    expect(wire.over(40, 250, 1090, 1200)).toEqual([50, 200, 190]);
  });
});

test('a go does not light pixels that a scene was still taking down to intensity 0', () => {
  const bar = pixels({ at: 1, width: 1 });
  const cues = [
    { levels: set(bar.look({ intensity: 0 })), fadeIn: 1000 },
    { levels: bar.look({ intensity: 1, color: 'white' }), fadeIn: 60_000 },
  ];
  const wire = onWire(600, () => events([0, 'go'], [510, 'go']).pipe(cueList(clock(), cues, { rig: patch({ bar }) })));
  expect(wire.all(1)).toEqual([0]);
});

test.each([40, 200])('at %i fps, a shot starts from a longer shot, and not from a short one that has ended', (fps) => {
  const shots = () =>
    timedEvents([0, tween({ 1: 250, 2: 250 }, 1000)], [401, tween({ 1: 0 }, 5)], [420, tween({ 1: 255 }, 1e8)]);
  const wire = onWire(1500, () => shots().pipe(trigger(clock({ fps }), ({ value }) => value)));
  expect(wire.at(1, 1400)).toBe(105);
});

test('a mix shows the overshoot of a shot that began over a fade-in, and the next shot starts from there', () => {
  const shots = () =>
    events(
      [0, timeline([{ play: { 41: 255, 42: 255 }, fade: 2000 }])],
      [101, tween({ 40: 200, 41: 255 }, 1000, { easing: 'outBack' })],
      [710, tween({ 40: 0 }, 1e8)],
    );
  const wire = onWire(900, () => mix([shots().pipe(trigger(clock(), (shot) => shot))], { rig }));
  expect(wire.at(40, 709)).toBeGreaterThan(215);
  expect(wire.at(40, 800)).toBe(wire.at(40, 709));
});

test('speed(1) on the clock of a scene does not make it a tick late', () => {
  const wire = onWire(300, () => {
    const clock$ = clock();
    const scene$ = clock$.pipe(speed(1), tween({ 1: 250 }, 250));
    return events([0, { 2: 1 }], [110, scene$]).pipe(switchScene(clock$, (scene) => scene));
  });
  expect(wire.at(1, 200)).toBe(100);
});
