// No lamp is left lit: frames keep their order, and whatever takes a channel for a while gives it back.
import { describe, expect, test } from '@jest/globals';
import { concat, map, NEVER, timer } from 'rxjs';
import {
  blackout,
  clock,
  cueList,
  effect,
  hold,
  master,
  mix,
  repeat,
  sequence,
  set,
  startAt,
  switchScene,
  timeline,
  transport,
  trigger,
  tween,
  yoyo,
} from 'rx-dmx';
import { events, onWire, rig } from '../support/live.js';

const hit = (duration = 100, release = 0) => timeline([{ play: { 40: 255 }, duration, release }]);
const over50 = (layer$) => mix([{ source: { 40: 50 } }, layer$], { by: 'priority' });

describe.each([
  ['a mix', (a$, b$) => mix([a$, b$])],
  ['a mix under a master', (a$, b$) => mix([a$, b$]).pipe(master({ dimmers: [40] }, 0.5))],
  ['a mix in a mix', (a$, b$) => mix([mix([a$, b$])])],
])('in %s', (_, both) => {
  test.each([276, 280, 290, 299])('a hit lets go, though another layer ends at %i in the same tick', (fadeIn) => {
    const wire = onWire(1000, (clock$ = clock()) =>
      both(
        events([0, 'go']).pipe(cueList(clock$, [{ levels: { 41: 200 }, fadeIn }])),
        events([0, 'pad']).pipe(trigger(clock$, () => hit(280))),
      ),
    );
    expect([wire.at(40, 200) > 0, wire.at(40, 900), wire.at(41, 900)]).toEqual([true, 0, 200]);
  });
});

test('a seek past a released entry lets it go in a mix', () => {
  const wire = onWire(1000, () => {
    const song = transport();
    timer(110).subscribe(() => song.seek(1050));
    timer(510).subscribe(() => {
      song.seek(9000);
      song.play();
    });
    const hits = timeline([{ at: 1000, play: { 40: 255 }, duration: 100, release: 200 }]);
    return mix([{ source: { 40: 50 } }, song.pipe(sequence(hits, hold(Infinity)), startAt(0))]);
  });
  expect(wire.over(40, 400, 900)).toEqual([255, 50]);
});

describe.each([
  ['trigger', (events$) => events$.pipe(trigger(clock(), (shot) => shot))],
  ['switchScene', (events$) => events$.pipe(switchScene(clock(), (scene) => scene))],
])('by %s', (_, play) => {
  test('a hit that is started in the flash of the last lets go', () => {
    const wire = onWire(500, () => over50(play(events([0, hit()], [51, hit()]))));
    expect(wire.over(40, 125, 400)).toEqual([255, 50]);
  });

  test('a hit that fades in starts from the flash that it interrupts', () => {
    const slow = timeline([{ play: { 40: 100 }, fade: 200, duration: 200, release: 0 }]);
    const wire = onWire(600, () => over50(play(events([0, hit(500)], [101, slow]))));
    expect(wire.over(40, 100, 200, 500)).toEqual([255, 178, 50]);
  });

  test('a hit that is cut off by one that starts later goes out', () => {
    const later = timeline([{ at: 200, play: { 40: 200 }, duration: 100, release: 0 }]);
    const wire = onWire(600, () => play(events([0, hit(500)], [101, later])));
    expect(wire.over(40, 75, 200, 350, 500)).toEqual([255, 0, 200, 0]);
  });
});

test('a triggered hit returns to the level that an earlier shot left', () => {
  const shots$ = () => events([0, set({ 40: 90 })], [101, hit()], [151, hit()]);
  expect(onWire(500, () => shots$().pipe(trigger(clock(), (shot) => shot))).all(40)).toEqual([90, 255, 90]);
});

test('each lap of a piped hit lets the layer below show again', () => {
  const laps$ = () =>
    clock().pipe(
      sequence(hit(), hold(100)),
      map((frame) => frame),
      repeat(3),
    );
  expect(onWire(700, () => over50(concat(laps$(), NEVER))).all(40)).toEqual([50, 255, 50, 255, 50, 255, 50]);
});

test('an entry holds a channel at rest until it drives it, and so never drops it', () => {
  const late = (wait, level) => sequence(hold(wait), set({ 40: level }));
  const song = timeline([{ play: late(100, 200) }, { at: 50, play: late(400, 90), fade: 200 }]);
  expect(onWire(600, () => clock().pipe(song)).over(40, 100, 150, 300, 500)).toEqual([150, 100, 0, 90]);
});

describe.each([
  ['no rig', {}],
  ['a rig', { rig }],
])('with %s, a cue looks the same however it is reached:', (_, options) => {
  test.each([
    ['a hit', hit(100, 100), 100],
    ['a hit that never ends', sequence(hit(100, 100), hold(Infinity)), 100],
    ['a song of hits that never ends', timeline([{ play: hit() }, { play: hold(Infinity) }]), 100],
    ['a yoyo', yoyo(tween({ 40: 255 }, 100)), 100],
    ['a fade that is cut short', timeline([{ play: tween({ 40: 200 }, 200), duration: 100 }]), 150],
  ])('%s', (_, levels, level) => {
    const cues = [{ levels: { 40: 100 }, fadeIn: 300 }, { levels, fadeIn: 50 }, { levels: { 40: 20 } }];
    const after = (gap, ...commands) =>
      onWire(4000, () =>
        events(...commands.map((each, i) => [i * gap, each])).pipe(cueList(clock(), cues, options)),
      ).at(40, 3900);
    const ways = [
      after(800, 'go', 'go'),
      after(60, 'go', 'go'),
      after(0, { goTo: 2 }),
      after(800, 'go', 'go', 'go', 'back'),
    ];
    expect(ways).toEqual([level, level, level, level]);
  });
});

test('the effect of an earlier cue plays on after a hit', () => {
  const cues = [{ levels: effect(Infinity, (time) => ({ 40: time / 10 })) }, { levels: hit() }];
  const wire = onWire(700, () => events([0, 'go'], [301, 'go']).pipe(cueList(clock(), cues)));
  expect(wire.over(40, 200, 350, 600)).toEqual([20, 255, 60]);
});

test('a jump does not play the hits of the cues that it skips', () => {
  const cues = [{ levels: { 40: 100 } }, { levels: hit() }, { levels: { 41: 1 } }];
  expect(onWire(400, () => events([0, { goTo: 3 }]).pipe(cueList(clock(), cues))).all(40)).toEqual([100]);
});

test('with no rig, a pair that a cue lets go falls as one value, and a wheel jumps', () => {
  const cues = [{ levels: { '1+2': 0x0280, 'snap:3': 40 } }, { levels: {}, fadeOut: 100 }];
  const wire = onWire(400, () => events([0, 'go'], [101, 'go']).pipe(cueList(clock(), cues, { tracking: false })));
  expect([wire.at(1, 150), wire.at(2, 150), wire.all(3)]).toEqual([1, 64, [40, 0]]);
});

describe('an easing that takes a scene to nothing before its fade is over lets its channels go', () => {
  const fadingOut = () =>
    events([0, { 4: 255 }], [501, undefined]).pipe(
      switchScene(clock({ fps: 10 }), (scene) => scene, { rig, fade: 1000, easing: 'outElastic' }),
    );

  test('of the scene that is replaced', () => expect(onWire(2000, fadingOut).over(4, 550, 650)).toEqual([255, 0]));

  test('so that a blackout leaves none lit', () => {
    const wire = onWire(2000, () => fadingOut().pipe(blackout(rig, events([610, true]))));
    expect(wire.at(4, 620)).toBe(0);
  });

  test("of a cue's animation", () => {
    const easing = (progress: number) => (progress < 0.25 || progress >= 0.75 ? 1 : 0);
    const cues = [{ levels: effect(Infinity, () => ({ 4: 200 })), fadeIn: 1000, easing }];
    const wire = onWire(1200, () => events([0, 'go']).pipe(cueList(clock(), cues, { rig })));
    expect(wire.over(4, 200, 500, 800)).toEqual([200, 0, 200]);
  });
});
