import { describe, expect, test } from '@jest/globals';
import { from, pipe, range, take } from 'rxjs';
import {
  clock,
  createFrame,
  createSink,
  fadeTo,
  hold,
  parallel,
  repeat,
  sequence,
  set,
  startAt,
  throttleToFps,
  tween,
} from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { collect, endTimes, flash, playOn, ticksUpTo, trace } from '../support/play.js';

const upAndDown = sequence(tween({ 1: 80 }, 40), tween({ 1: 0 }, 20));

describe('starting', () => {
  test('an animation starts at the first tick it sees', () => {
    expect(trace(playOn([500, 525, 550, 575], tween({ 1: 120 }, 60)))).toBe('500:0 525:50 550:100 [560:120]');
  });

  test('each step and lap starts at the scheduled end of the one before', () => {
    expect(trace(playOn(ticksUpTo(125, 25), repeat(2, upAndDown)))).toBe(
      '0:0 25:50 [40:80] 50:40 [60:0] 75:30 [100:80] [120:0]',
    );
  });

  test('a pinned animation is silent while early, and joins in the middle when late', () => {
    const pinned = pipe(tween({ 1: 60 }, 60), startAt<never>(40)) as never;
    expect(trace(playOn(ticksUpTo(100, 25), pinned))).toBe('50:10 75:35 [100:60]');
    expect(trace(playOn([90, 200], pinned))).toBe('90:50 [100:60]');
    expect(trace(playOn([9000], pinned))).toBe('[100:60]');
  });

  test('joining over a second late gives the present frame, and none of the steps before it', () => {
    expect(trace(playOn([5010, 5030], startAt(0, repeat(Infinity, upAndDown))))).toBe('5010:60 [5020:80] 5030:40');
  });

  test('a pinned step waits for its time, or joins in the middle of itself', () => {
    const show = (time: number) =>
      sequence(tween({ 1: 50 }, 50), startAt(time, sequence(set({ 2: 9 }), tween({ 1: 150 }, 100))));
    expect(trace(playOn([0, 75, 150, 200], show(100)))).toBe('0:0 [50:50] 75:50 [100:50] 150:100 [200:150]');
    const late = playOn([0, 40, 75, 200], show(20));
    expect(trace(late)).toBe('0:0 40:40 [50:80] 75:105 [120:150]');
    expect(trace(late, 2)).toBe('0:- 40:- [50:9] 75:9 [120:9]');
  });

  test('pins in a parallel each keep their own time, and a pinned lap repeats from its pin', () => {
    const show = parallel(startAt(100, flash(1)), startAt(50, flash(2)));
    expect([show.duration, endTimes(playOn([0, 200], show))]).toEqual([60, [50, 60, 100, 110]]);
    expect(endTimes(playOn([0, 200], repeat(2, startAt(100, hold(30)))))).toEqual([130, 160]);
  });

  test('an animation knows its duration', () => {
    const all = [
      set({}),
      upAndDown,
      parallel(hold(5), hold(9)),
      repeat(3, upAndDown),
      repeat(0, hold(5)),
      hold(Infinity),
    ];
    expect(all.map(({ duration }) => duration)).toEqual([0, 60, 9, 180, 0, Infinity]);
  });
});

describe('end states', () => {
  test('those that fell due come in order, at their scheduled times, before the present frame', () => {
    expect(trace(playOn([0, 100], sequence(hold(30), flash(), tween({ 1: 120 }, 120))))).toBe(
      '0:- [30:255] [40:0] 100:60',
    );
  });

  test('one at the very time of a tick takes the place of the present frame', () => {
    expect(trace(playOn([0, 40, 40, 50], upAndDown))).toBe('0:0 [40:80] 50:40');
  });

  test('steps that end at one instant make one, and the later step wins', () => {
    const frames = playOn(
      [0, 50],
      sequence(parallel(tween({ 1: 1, 2: 1 }, 10), tween({ 2: 2, 3: 2 }, 10)), set({ 3: 3 })),
    );
    expect(frames.slice(1)).toEqual([createFrame({ 1: 1, 2: 2, 3: 3 }, { time: 10, isEndState: true })]);
  });

  test('a frame holds every channel driven so far, and no other', () => {
    const frames = playOn([0, 15], sequence(tween({ 1: 10 }, 10), tween({ '2/1': 10 }, 10)));
    expect(frames.map((frame) => frame.toLevels())).toEqual([{ 1: 0 }, { 1: 10 }, { 1: 10, '2/1': 5 }]);
  });

  test.each([25, 30, 40, 44])('off-grid cues fire once each at %d fps', (fps) => {
    const seen: number[] = [];
    marbles(() => {
      clock({ fps })
        .pipe(sequence(flash(1, 3), hold(14)), repeat(100))
        .subscribe((frame) => {
          if (frame.isEndState && frame.get(1) === 255) seen.push(frame.time);
        });
    });
    expect(seen).toEqual(ticksUpTo(99 * 17, 17));
  });

  test('1,000 steps of 33 ms on jittery ticks end at exactly 33n, as steps and as a loop', () => {
    const ticks = ticksUpTo(33_100, 25).map((tick, i) => tick + ((i * 7919) % 23) / 3);
    const expected = ticksUpTo(33_000, 33).slice(1);
    expect(endTimes(playOn(ticks, sequence(Array(1000).fill(tween({ 1: 9 }, 33)))))).toEqual(expected);
    expect(endTimes(playOn(ticks, repeat(1000, tween({ 1: 9 }, 33))))).toEqual(expected);
  });

  test('thirds meet their whole at one instant, a million laps in', () => {
    const third = hold(1000 / 3);
    const show = repeat(Infinity, parallel(sequence(third, third, third), hold(1000)));
    const epoch = 1_800_000_000_000;
    const times = endTimes(playOn([epoch, epoch + 1e9, epoch + 1e9 + 1000], show)).slice(-3);
    expect(times.map((time) => (time - epoch - 1e9).toFixed(3))).toEqual(['333.333', '666.667', '1000.000']);
  });
});

describe('stalls and seeks', () => {
  const loop = repeat(Infinity, sequence(tween({ 1: 200 }, 200), tween({ 1: 0 }, 200)));

  test('a jump of an hour lands on the right phase, and folds end states over a second old into one', () => {
    expect(trace(playOn([0, 3_600_050], loop).slice(1))).toBe(
      '[3599000:200] [3599200:0] [3599400:200] [3599600:0] [3599800:200] [3600000:0] 3600050:50',
    );
  });

  test('a jump of a trillion laps is answered like any other', () => {
    expect(
      playOn([0, 4e14 + 100], loop)
        .at(-1)!
        .get(1),
    ).toBe(100);
  });

  test('after a backward seek only the present frame comes, and end states come again', () => {
    expect(trace(playOn([0, 450, 150, 250], loop))).toBe('0:0 [200:200] [400:0] 450:50 150:150 [200:200] 250:150');
  });

  test('a backward seek darkens what the show had not yet lit', () => {
    const driver = recordingDriver();
    marbles(({ cold }) => {
      const sink = createSink(driver);
      const show = sequence(set({ 1: 9 }), hold(100), set({ 2: 9 }), hold(Infinity));
      cold('abcd', { a: 0, b: 150, c: 50, d: -50 }).pipe(show).subscribe(sink);
    });
    expect(driver.history('1+2').map(([, level]) => level)).toEqual([0x0900, 0x0909, 0x0900, 0]);
  });
});

describe('start values', () => {
  test('a tween starts from `from`, else from the last step or lap, else from 0', () => {
    const show = sequence(set({ 1: 10, 2: 10 }), tween({ '1-3': 100 }, 100, { from: { 1: 50 } }));
    expect(playOn([0, 50], show)[1].toLevels()).toEqual({ 1: 75, 2: 55, 3: 50 });
    expect(trace(playOn([0, 50, 150], repeat(2, tween({ 1: 100 }, 100))))).toBe('0:0 50:50 [100:100] 150:100');
  });

  test('a 16-bit fade starts from bytes, and a byte from a 16-bit value', () => {
    expect(playOn([0, 5], sequence(set({ 1: [1, 0] }), tween({ '1+2': 512 }, 10)))[1].get('1+2')).toBe(384);
    expect(playOn([0, 5], sequence(set({ '1+2': 0x1020 }), tween({ 1: 0 }, 10)))[1].toLevels()).toEqual({
      1: 8,
      2: 0x20,
    });
  });

  test('`from` reads a sink on subscription, so an interrupted fade does not jump', () => {
    const driver = recordingDriver();
    marbles(({ scheduler }) => {
      const [clock$, stage] = [clock(), createSink(driver)];
      const down = tween({ 1: 0 }, 100, { from: stage });
      const up = clock$.pipe(tween({ 1: 200 }, 200)).subscribe(stage);
      scheduler.schedule(() => {
        clock$.pipe(down).subscribe(stage);
        up.unsubscribe();
      }, 110);
    });
    expect(driver.history(1).map(([, level]) => level)).toEqual([0, 25, 50, 75, 100, 75, 50, 25, 0]);
  });

  test('`from` reads anything with a get method', () => {
    const desk = { get: (address: unknown) => ({ '1': 100, '2/5+6': 1000 })[String(address)] };
    const [frame] = playOn([0], tween({ '1-2': 0, '2/5+6': 0 }, 10, { from: desk }));
    expect([frame.get(1), frame.get(2), frame.get('2/5+6')]).toEqual([100, 0, 1000]);
  });

  test('each subscription has its own state', () => {
    marbles(({ expectFrames }) => {
      const fade$ = clock({ fps: 100 }).pipe(tween({ 1: 10 }, 10));
      expectFrames(fade$).toBe('a 9ms (B|)', { a: { 1: 0 }, B: { 1: 10 } });
      expectFrames(fade$, '5ms ^').toBe('10ms a 9ms (B|)', { a: { 1: 0 }, B: { 1: 10 } });
    });
  });
});

describe('bad arguments and large shows', () => {
  test.each([
    [() => tween({}, -1), /duration of a tween is -1/],
    [() => tween({}, NaN), /is NaN/],
    [() => tween({}, Infinity), /is Infinity/],
    [() => hold(NaN), /hold is NaN/],
    [() => tween({}, 1, { easing: 'inOutSin' as never }), /easing is 'inOutSin'/],
    [() => tween({}, 1, { easing: 'constructor' as never }), /easing is 'constructor'/],
    [() => tween({}, 1, { ease: 'linear' } as never), /no option 'ease'/],
    [() => clock({ fps: 0 }), /fps of a clock is 0/],
    [() => throttleToFps(0), /is 0/],
    [() => fadeTo(clock(), -5), /is -5/],
    [() => repeat(1.5), /is 1.5/],
    [() => repeat(-1), /is -1/],
    [() => startAt(NaN), /is NaN/],
    [() => repeat(Infinity, set({ 1: 1 })), /repeat\(Infinity\) is 0/],
    [() => clock().pipe(set({ 1: 1 }), repeat()), /repeat\(Infinity\) is 0/],
    [() => repeat(2, hold(Infinity)), /is Infinity/],
    [() => sequence(repeat(Infinity, hold(1)), set({})), /Step 1 of sequence\(\) lasts Infinity/],
    [() => sequence(hold(1), repeat(2) as never), /step 2 of sequence\(\) is a function/],
    [() => repeat(2, sequence(hold(1), startAt(5, hold(1)))), /cannot repeat/],
    [() => Array.from({ length: 5000 }).reduce((show) => sequence(show as never, hold(1)), hold(1)), /nesting/],
    [() => Array.from({ length: 40 }).reduce((show) => parallel(show as never, show as never), hold(1)), /at once/],
  ])('%s throws, naming the value', (make, message) => {
    expect(make).toThrow(message);
  });

  test('a sequence of 100,000 steps plays and seeks', () => {
    const show = sequence(...Array.from({ length: 100_000 }, (_, i) => tween({ [(i % 512) + 1]: i % 251 }, 1)));
    const frames = playOn(ticksUpTo(100_000, 25), show);
    expect(endTimes(frames)).toHaveLength(100_000);
    expect(frames.at(-1)!.get((99_999 % 512) + 1)).toBe(99_999 % 251);
    expect(playOn([0, 90_000, 50_001], show).at(-1)!.toLevels()).toEqual(frames[50_001].toLevels());
  });

  test('the deepest nesting allowed does not overflow the stack', () => {
    const show = Array.from({ length: 990 }).reduce((inner) => sequence(inner as never, hold(1)), tween({ 1: 8 }, 8));
    expect(playOn([0, 4], show as never)[1].get(1)).toBe(4);
  });

  test('more steps than can be told in one tick fold, rather than hang', () => {
    const frames = playOn([0, 1000], repeat(Infinity, tween({ 1: 1 }, 0.0001)));
    expect(frames.length).toBeLessThan(10_010);
    expect(frames.at(-1)!.time).toBe(1000);
    expect(playOn([0], repeat(1e6, set({ 1: 1 })))).toHaveLength(1);
  });

  test('an animation lets go of an endless synchronous clock', () => {
    expect(collect(range(0, Infinity).pipe(hold(2)))).toHaveLength(3);
    expect(collect(range(0, Infinity).pipe(hold(Infinity), take(2)))).toHaveLength(2);
  });

  test('a clock that gives no number is an error', () => {
    expect(() => collect(from([NaN]).pipe(hold(1)))).toThrow('time from the clock is NaN');
  });
});
