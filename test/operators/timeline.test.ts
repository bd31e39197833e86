import { describe, expect, test } from '@jest/globals';
import { BehaviorSubject, concat, NEVER, of, Subject } from 'rxjs';
import {
  beatClock,
  clock,
  createFrame,
  effect,
  frameAt,
  hold,
  mix,
  repeat,
  reverse,
  sequence,
  set,
  speed,
  startAt,
  strobe,
  timeline,
  transport,
  tween,
  yoyo,
  type Animation,
} from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { events, onWire, rig } from '../support/live.js';
import { endTimes, flash, playOn, ticksUpTo, trace } from '../support/play.js';

const levels = (animation: Animation, times: number[], address: number | string = 1) =>
  times.map((time) => frameAt(animation, time).get(address));
const wireOf = (animation: Animation, duration = animation.duration + 200) =>
  onWire(duration, () => clock().pipe(animation));
const ramp = effect(Infinity, (time) => ({ 1: time / 10 }));

describe('timeline', () => {
  test('an entry starts at a time, a name, an offset from one, or the end of the one before', () => {
    const song = timeline([
      { name: 'intro', play: hold(100) },
      { name: 'verse', play: { 1: 9 }, duration: 50 },
      { name: 'lead-in', at: ['chorus', -20] },
      { name: 'chorus', at: 400, play: hold(30), release: 10 },
      { name: 'outro' },
      { name: 'with', at: 'verse' },
    ]);
    expect(song.markers.map(({ name, time }) => `${name} ${time}`)).toEqual([
      'intro 0',
      'verse 100',
      'with 100',
      'lead-in 380',
      'chorus 400',
      'outro 430',
    ]);
    expect(song.duration).toBe(440);
  });

  test('a later entry takes over from the present level, and the earlier does not get the channel back', () => {
    const song = timeline([{ play: tween({ 1: 200, 2: 200 }, 4000) }, { at: 2000, play: tween({ 1: 0 }, 1000) }]);
    expect([levels(song, [2000, 2500, 3500, 4000]), levels(song, [3000], 2)]).toEqual([[100, 50, 0, 0], [150]]);
  });

  test('a fade crosses between two moving entries, and a release goes back to where the earlier one has got to', () => {
    const song = timeline([{ play: ramp }, { at: 1000, play: { 1: 0 }, fade: 200, duration: 500, release: 500 }]);
    expect(levels(song, [1000, 1100, 1300, 1750, 2100])).toEqual([100, 55, 0, 87.5, 210]);
  });

  test('it has an end state for each step, fade, cut and release, at its exact time', () => {
    const song = timeline([
      { at: 7, play: sequence(tween({ 1: 90 }, 30), tween({ 1: 0 }, 90)), fade: 9, duration: 60, release: 20 },
    ]);
    expect(trace(playOn(ticksUpTo(100, 25), song))).toBe('0:0 [16:27] 25:54 [37:90] 50:77 [67:60] 75:36 [87:0]');
  });

  test('a strobe that is cut does not stay lit, and one that is covered gives no more end states', () => {
    expect(wireOf(timeline([{ play: strobe({ 1: 255 }, 100), duration: 200 }])).all(1)).toEqual([255, 0, 255, 0]);
    const covered = timeline([{ play: strobe({ 1: 255 }, 100) }, { at: 50, play: { 1: 9 } }]);
    expect(endTimes(playOn(ticksUpTo(1000, 25), covered))).toEqual([0, 25, 50]);
  });

  test('in a mix a release shows the layer below, also after a seek across it', () => {
    const song = timeline([{ play: { 1: 200 }, duration: 100, release: 200 }, { play: hold(Infinity) }]);
    const mixed = (clock$) => mix([{ source: { 1: 100 } }, clock$.pipe(song)], { by: 'priority' });
    expect(onWire(500, () => mixed(clock())).over(1, 50, 200, 400)).toEqual([200, 150, 100]);
    expect(onWire(500, () => events([0, 0], [50, 9000]).pipe(song)).all(1)).toEqual([200, 0]);
  });

  test('with a rig, heads start from their centre and rest there after a seek back, and half a fade is half the light', () => {
    const song = timeline(
      [
        { at: 16_000, play: tween(rig.head.look({ tilt: 135 }), 1000) },
        { play: rig.par.look({ color: 'red', intensity: 1 }), fade: 1000 },
        { play: hold(Infinity) },
      ],
      { rig },
    );
    const wire = onWire(500, () => {
      const position = transport();
      events([10, 16_500], [110, 17_500], [210, 2000]).subscribe(position.seek);
      return position.pipe(song, startAt(0));
    });
    expect([wire.all(3), wire.all(11)]).toEqual([
      [128, 191, 255, 128],
      [0, 128, 0],
    ]);
  });

  test('it starts from the step before it, and the step after starts from it, even where it cut a fade short', () => {
    const cut = timeline([{ play: tween({ 1: 200 }, 200), duration: 100 }]);
    expect(levels(sequence(set({ 1: 100 }), cut, tween({ 1: 0 }, 100)), [50, 100, 150])).toEqual([125, 150, 75]);
    expect(trace(playOn([0, 150], (clock$) => concat(clock$.pipe(cut), clock$.pipe(tween({ 1: 0 }, 100)))))).toBe(
      '0:0 [100:100] 150:50',
    );
  });

  test('a tween in it reads its start from a sink or frame', () => {
    expect(
      levels(speed(2, timeline([{ play: tween({ 1: 0 }, 100, { from: createFrame({ 1: 80 }) }) }])), [25]),
    ).toEqual([40]);
  });

  test('three thousand entries that each interrupt the last can be sought', () => {
    const song = timeline(
      Array.from({ length: 3000 }, (_, i) => ({ at: i * 10, play: tween({ 1: i % 2 ? 0 : 240 }, 20) })),
    );
    expect(levels(song, [29_980, 10_010]).map((level) => Math.round(level!))).toEqual([80, 160]);
  });

  test.each([
    [[{ at: 'chorus' }], "Entry 1 of timeline(): The at is 'chorus'"],
    [[{ name: 'a', at: 'b' }, { name: 'b' }], 'does not depend on this one'],
    [[{ name: 'a' }, { name: 'a' }], "Entry 2 ('a')"],
    [[{ name: 'a' }, { at: ['a', -1] }], 'The start is -1'],
    [[{ play: ramp }, { play: {} }], 'never ends'],
    [[{ play: NEVER }], 'mix()'],
    [[{ play: startAt(5, ramp) }], 'pin the whole'],
    [[{ start: 5 }], "no option 'start'"],
    [[tween({})], 'use an object such as { play'],
  ])('bad entries are named, with a remedy: %#', (entries, message) =>
    expect(() => timeline(entries as never)).toThrow(message),
  );
});

describe('reverse and yoyo', () => {
  const up = tween({ 1: 100 }, 50);

  test('retrace an animation, with exact end states', () => {
    expect(trace(playOn(ticksUpTo(200, 20), sequence(up, reverse(up))))).toBe(
      '0:0 20:40 40:80 [50:100] 60:80 80:40 [100:0]',
    );
    expect(trace(playOn(ticksUpTo(200, 20), yoyo(up)))).toBe('0:0 20:40 40:80 [50:100] 60:80 80:40 [100:0]');
  });

  test('a yoyo returns to what it found, in any lap', () => {
    const loop = sequence(set({ 1: 60 }), repeat(Infinity, yoyo(up)));
    expect(levels(loop, [25, 100, 1e9, 1e9 + 25])).toEqual([80, 60, 60, 80]);
  });

  test('a head goes back to its centre, not to its end stop', () => {
    const back = reverse(tween(rig.head.look({ tilt: 135 }), 100));
    expect(levels(timeline([{ play: sequence(back, hold(50)) }], { rig }), [50, 100, 125], 3)).toEqual([
      191.25, 127.5, 127.5,
    ]);
  });

  test.each([
    ['a flash', flash(1, 2)],
    ['a flash that decays', sequence(set({ 1: 255 }), tween({ 1: 0 }, 2))],
    ['a released entry', timeline([{ play: { 1: 255 }, duration: 2, release: 0 }])],
  ])('%s shorter than a frame reaches the wire', (_, short) => {
    const show = sequence(hold(105), short, hold(110));
    expect(wireOf(reverse(show)).all(1)).toEqual([0, 255, 0]);
    expect(
      wireOf(speed(2, yoyo(show)))
        .all(1)
        .filter(Boolean),
    ).toEqual([255, 255]);
  });

  test('what never ends is refused', () => expect(() => reverse(ramp)).toThrow('an animation that ends'));
});

describe('speed', () => {
  test('scales the times of a step, and of its end states', () => {
    const show = speed(
      4,
      repeat(
        2,
        sequence(
          tween({ 1: 100 }, 100),
          effect(60, (time) => ({ 1: time })),
        ),
      ),
    );
    expect([show.duration, trace(playOn([0, 30, 90], show))]).toEqual([
      80,
      '0:0 [25:100] 30:20 [40:60] [65:100] [80:60]',
    ]);
  });

  test('on a clock follows a stream with no jump, from the instant of each change', () => {
    marbles(({ cold, expectObservable }) => {
      const clock$ = clock({ fps: 100 }).pipe(speed(cold('15ms a 14ms b', { a: 3, b: 0 })));
      expectObservable(clock$, '^ 44ms !').toBe('a 9ms b 9ms c 9ms d 9ms d', { a: 0, b: 10, c: 30, d: 60 });
    });
  });

  test('on a clock stands still while its factor is negative, and never runs backwards', () => {
    marbles(({ cold, expectObservable }) => {
      const clock$ = clock({ fps: 100 }).pipe(speed(cold('15ms a 19ms b', { a: -2, b: 1 })));
      expectObservable(clock$, '^ 44ms !').toBe('a 9ms b 9ms c 9ms c 9ms d', { a: 0, b: 10, c: 15, d: 20 });
    });
  });

  test('works on any clock, and keeps beats in real time', () => {
    const [ticks$, factor$, times] = [new Subject<number>(), new BehaviorSubject(2), [] as number[]];
    ticks$.pipe(speed(factor$)).subscribe((time) => times.push(time));
    [100, 110].forEach((time) => ticks$.next(time));
    factor$.next(0.5);
    ticks$.next(120);
    expect(times).toEqual([100, 120, 125]);
    expect(
      onWire(600, () => beatClock({ bpm: 120 }).pipe(speed(of(2)), tween({ 1: 200 }, 2))).over(1, 250, 500),
    ).toEqual([100, 200]);
  });
});

test('frameAt is empty before the start, an end state at an end, and the last look after it', () => {
  const frames = [-1, 25, 50, 1e6].map((time) => frameAt(tween({ 1: 100 }, 50), time));
  expect(trace(frames)).toBe('-1:- 25:50 [50:100] [1000000:100]');
});
