import { expect, test } from '@jest/globals';
import { asyncScheduler, concat, defer, finalize, merge, NEVER, of, Subject, throwError } from 'rxjs';
import {
  beatClock,
  clock,
  createFrame,
  effect,
  fadeTo,
  hold,
  master,
  mix,
  pulses,
  sequence,
  set,
  strobe,
  switchScene,
  throttleToFps,
  transport,
  tween,
  type Frame,
  type Scene,
} from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { events, onWire, rig, seekingTransport } from '../support/live.js';
import { collect, flash, playOn, trace } from '../support/play.js';

const scenes = (options: object, ...pairs: [number, Scene][]) =>
  events(...pairs).pipe(switchScene(clock(), (scene) => scene, options));

test('a cross-fade gives a frame a tick, an end state, and then silence', () => {
  marbles(({ cold, expectFrames }) => {
    const show$ = cold('a 24ms b 99ms |', { a: { 1: 100 }, b: { 2: 100 } }).pipe(
      switchScene(clock({ fps: 100 }), (levels) => levels, { fade: (levels) => (2 in levels ? 20 : 0) }),
    );
    const levels = { A: { 1: 100 }, B: { 1: 100, 2: 0 }, c: { 1: 50, 2: 50 }, D: { 1: 0, 2: 100 } };
    expectFrames(show$).toBe('A 24ms B 4ms c 9ms D 84ms |', levels);
  });
});

test('both scenes move, a shared level stands still, and what the new one does not drive goes out', () => {
  const first = effect(Infinity, (time) => ({ 1: 200, 2: time / 20 }));
  const second = effect(Infinity, (time) => ({ 1: 200, 3: time / 5 }));
  const wire = onWire(4000, () =>
    scenes({ fade: (scene) => (scene === first ? 0 : 1000) }, [0, first], [2001, second]),
  );
  expect([wire.all(1), wire.over(2, 2500, 3000), wire.over(3, 2500, 3000)]).toEqual([[200], [63, 0], [50, 200]]);
});

test('an interrupted fade carries on from what is showing, however often it is interrupted', () => {
  const pairs = Array.from({ length: 60 }, (_, i): [number, Scene] => [i * 50 + 1, { [1 + (i % 3)]: 255 }]);
  const wire = onWire(6000, () => scenes({ fade: 2000 }, ...pairs));
  const levels = wire.all(1);
  expect(Math.max(...levels.slice(1).map((level, i) => Math.abs(level - levels[i])))).toBeLessThan(30);
  expect([1, 2, 3].map((channel) => wire.at(channel, 6000))).toEqual([0, 0, 255]);
});

test.each([
  ['an animation', (levels) => tween(levels, 1000)],
  ['a stream on the same clock', (levels, clock$) => clock$.pipe(tween(levels, 1000))],
  ['a stream on a clock of its own', (levels) => clock().pipe(tween(levels, 1000))],
])('%s starts from what is showing, with a master applied once, and holds its last look', (_, sceneFor) => {
  const wire = onWire(3000, () => {
    const clock$ = clock();
    return events([0, { 1: 200, 2: 200 }], [1501, { 1: 200, 2: 100 }]).pipe(
      switchScene(clock$, (levels) => sceneFor(levels, clock$)),
      master({ dimmers: ['1-2'] }, 0.5),
    );
  });
  expect(wire.all(1)).toEqual(wire.all(1).toSorted((a, b) => a - b));
  expect(wire.over(2, 1500, 2010, 2900)).toEqual([100, 75, 50]);
});

test('a strobe that is let go in a flash goes dark, or shows the layer below', () => {
  const pad = () => scenes({}, [0, strobe({ 1: 255 }, 200)], [410, undefined]);
  expect(onWire(900, pad).over(1, 405, 415)).toEqual([255, 0]);
  const mixed = onWire(900, () => mix([{ source: { 1: 30 } }, pad()], { by: 'priority' }));
  expect(mixed.over(1, 300, 405, 415, 900)).toEqual([0, 255, 30, 30]);
});

test.each([
  ['directly', (scenes$) => scenes$],
  ['through a master', master({ dimmers: [1] }, 1)],
  ['through a throttle', throttleToFps(40)],
  ['through a mix', (scenes$) => mix([scenes$])],
  ['through another switchScene', (scenes$) => of(scenes$).pipe(switchScene(clock(), (scene) => scene))],
])('a scene fades in over the layer below, and back to it, %s', (_, through) => {
  const wire = onWire(3000, () =>
    mix([{ source: { 1: 100 } }, through(scenes({ fade: 1000 }, [1, { 1: 200, 2: 200 }], [1501, { 2: 200 }]))], {
      by: 'priority',
    }),
  );
  expect(wire.over(1, 500, 1000, 2000, 2500, 3000)).toEqual([150, 200, 150, 100, 100]);
});

test('a scene that has let go no longer fights another stream for the channel', () => {
  const moving = effect(Infinity, (time) => ({ 2: time / 10 }));
  const wire = onWire(900, () => merge(scenes({}, [0, { 1: 200 }], [100, moving]), events([300, { 1: 77 }])));
  expect(wire.all(1)).toEqual([200, 0, 77]);
});

test('a fadeTo after it takes what is let go to rest', () => {
  const wire = onWire(900, () => scenes({}, [0, { 1: 200 }], [300, undefined]).pipe(fadeTo(clock(), 100)));
  expect(wire.over(1, 200, 900)).toEqual([200, 0]);
});

test('a tap and a flash shorter than a frame both reach the wire', () => {
  expect(onWire(200, () => scenes({}, [30, { 1: 255 }], [32, undefined])).all(1)).toEqual([255, 0]);
  expect(onWire(200, () => scenes({}, [0, sequence(hold(30), flash(1, 2), hold(Infinity))])).all(1)).toEqual([255, 0]);
});

test('a wheel jumps as the fade starts', () => {
  const wire = onWire(3000, () => scenes({ fade: 1000 }, [0, { 'snap:1': 10 }], [1500, { 'snap:1': 40 }]));
  expect([wire.all(1).filter(Boolean), wire.at(1, 1550)]).toEqual([[10, 40], 40]);
});

test('a stream that is replaced is unsubscribed when its fade is over, and a silent one still replaces', () => {
  const ended: number[] = [];
  const wire = onWire(900, () => {
    const stream$ = concat(of({ 1: 200 }), NEVER).pipe(finalize(() => ended.push(asyncScheduler.now())));
    return scenes({ fade: 100 }, [0, stream$], [301, NEVER]);
  });
  expect([ended, wire.over(1, 300, 400, 500)]).toEqual([[450], [200, 100, 0]]);
});

test('scenes change on the beat, and a transport that loops leaves none dark', () => {
  const onBeats = onWire(1200, () => {
    const beats$ = beatClock({ bpm: 120 });
    return beats$.pipe(
      pulses(1),
      switchScene(beats$, ({ index }) => ({ 1: 100 * index }), { fade: 0.5 }),
    );
  });
  expect(onBeats.over(1, 500, 625, 750)).toEqual([0, 50, 100]);
  const looped = onWire(900, () => {
    const song = transport();
    song.play();
    events([600, 0]).subscribe(song.seek);
    return events([501, effect(Infinity, (time) => ({ 1: 100 + time / 25 }))]).pipe(
      switchScene(song, (scene) => scene),
    );
  });
  expect(looped.all(1)).toEqual(looped.all(1).toSorted((a, b) => a - b));
  expect(looped.at(1, 890)).toBeGreaterThan(110);
});

test('it takes over from the stream before it, and hands on', () => {
  const frames = playOn([0, 25, 50, 75, 100], (clock$) =>
    concat(
      clock$.pipe(set({ 1: 100 })),
      of({ 1: 200 }).pipe(switchScene(clock$, (levels) => levels, { fade: 40 })),
      clock$.pipe(tween({ 1: 0 }, 50)),
    ),
  );
  expect(trace(frames)).toBe('[0:100] [0:100] 25:162.5 [40:200] 50:160 75:60 [90:0]');
});

test('an event that is sent from a frame is taken after that frame', () => {
  const [clock$, scenes$] = [new Subject<number>(), new Subject<Scene>()];
  const frames: Frame[] = [];
  scenes$.pipe(switchScene(clock$, (scene) => scene)).subscribe((frame) => {
    frames.push(frame);
    if (frame.get(1) === 255) scenes$.next(createFrame({ 1: 7 }));
  });
  clock$.next(0);
  scenes$.next(sequence(tween({ 1: 255 }, 40), tween({ 1: 0 }, 1000)));
  [25, 50, 75].forEach((time) => clock$.next(time));
  expect(frames.at(-1)!.get(1)).toBe(7);
});

test.each([
  ['a name', 'red', 'use an animation, levels, a stream'],
  ['a fixture', rig.par, 'use its look('],
  ['a failing stream', defer(() => throwError(() => new Error('No signal.'))), 'No signal.'],
])('%s as a scene is an error that says so', (_, scene, message) => {
  expect(() => collect(of(1).pipe(switchScene(of(0, 25), () => scene as Scene)))).toThrow(message);
});

test('a cross-fade carries on through a backward seek', () => {
  const wire = onWire(2000, () => {
    const song = seekingTransport(1010, 0);
    return events([501, { 1: 200 }]).pipe(switchScene(song, (scene) => scene, { fade: 1000 }));
  });
  // The tick that finds the seek moves nothing.
  expect(wire.over(1, 1000, 1025, 1275, 1525)).toEqual([100, 100, 150, 200]);
});

test('a scene that began after the place of a backward seek plays on, and one that began before it goes back', () => {
  const seekingTo = (place: number) =>
    onWire(2000, () => {
      const song = seekingTransport(1010, place);
      return events([501, tween({ 1: 200 }, 1000)]).pipe(switchScene(song, (scene) => scene));
    }).over(1, 1000, 1260);
  expect(seekingTo(0)).toEqual([100, 145]);
  expect(seekingTo(610)).toEqual([100, 70]);
});
