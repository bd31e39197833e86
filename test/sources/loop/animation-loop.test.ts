import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { of, Subject, take } from 'rxjs';
import { animationLoop, clock, fixedDeltaClock, runningLoops } from 'rx-dmx';
import type { AnimationLoop, AnimationLoopOptions } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';

/** Plays a loop on a 10 ms clock, with commands at given times. Frames are [time, delta, elapsed, count]. */
function play(options: AnimationLoopOptions, end: number, script: Record<number, (loop: AnimationLoop) => void> = {}) {
  const loop = animationLoop({ clock: clock({ fps: 100 }), ...options });
  const frames: number[][] = [];
  const events: string[] = [];
  marbles(({ scheduler }) => {
    loop.subscribe((frame) => frames.push([scheduler.now(), frame.deltaTime, frame.elapsedTime, frame.frameCount]));
    loop.events$.subscribe(({ type, frameCount }) => events.push(`${type} ${frameCount}`));
    for (const [time, act] of Object.entries(script)) scheduler.schedule(() => act(loop), Number(time));
    scheduler.schedule(loop.dispose, end);
    loop.play();
  });
  return { loop, frames, events, times: frames.map(([time]) => time) };
}

test('paused time is not counted', () => {
  expect(play({}, 115, { 15: (loop) => loop.pause(), 100: (loop) => loop.play() }).frames).toEqual([
    [0, 0, 0, 1],
    [10, 10, 10, 2],
    [100, 0, 10, 3],
    [110, 10, 20, 4],
  ]);
});

test('a completed loop neither plays nor steps until it is reset, and each turn is an event', () => {
  const states: boolean[][] = [];
  const note = ({ state }: AnimationLoop) => states.push([state.isPlaying, state.isCompleted]);
  const { frames, events } = play({}, 55, {
    5: (loop) => [loop.play(), note(loop)],
    15: (loop) => loop.complete(),
    20: (loop) => [loop.play(), loop.step(), note(loop)],
    50: (loop) => [loop.reset(), note(loop), loop.play()],
  });
  expect(frames.slice(2)).toEqual([[50, 0, 0, 1]]);
  expect(states).toEqual([
    [true, false],
    [false, true],
    [false, false],
  ]);
  expect(events).toEqual(['play 0', 'pause 2', 'complete 2', 'reset 0', 'play 0', 'pause 1', 'dispose 1']);
});

test('dispose ends every stream for good', () => {
  const loop = animationLoop({ clock: new Subject<number>() });
  let ended = 0;
  const observer = { complete: () => ended++ };
  [loop.subscribe(observer), loop.state$.subscribe(observer), loop.events$.subscribe(observer)].forEach(loop.play);
  loop.dispose();
  loop.play();
  expect([ended, loop.state.isPlaying, runningLoops()]).toEqual([3, false, 0]);
});

test('a step makes one frame of a paused loop', () => {
  const { frames } = play({ fps: 50 }, 99, { 5: (loop) => loop.pause(), 40: (loop) => [loop.step(), loop.step(3)] });
  expect(frames.slice(1)).toEqual([
    [40, 20, 20, 2],
    [40, 3, 23, 3],
  ]);
});

test('the fps limit can be read and changed while playing, and the rate is measured', () => {
  const rates: number[][] = [];
  const note = ({ state }: AnimationLoop) => rates.push([state.fps, state.measuredFps]);
  const { times } = play({ fps: 50 }, 165, {
    45: (loop) => [note(loop), loop.setFps(20)],
    145: (loop) => [note(loop), loop.setFps(Infinity)],
    162: note,
  });
  expect(times).toEqual([0, 20, 40, 90, 140, 150, 160]);
  expect(rates).toEqual([
    [50, 50],
    [20, 20],
    [Infinity, 100],
  ]);
});

test('a limit that does not divide the rate of the clock is kept on average', () => {
  expect(play({ fps: 24 }, 9_985).frames).toHaveLength(240);
});

test('jitter costs no frame when the limit is the rate of the display', () => {
  const ticks = Array.from({ length: 600 }, (_, index) => (index * 1000) / 60 + (index % 2 ? -2 : 2));
  const { loop, frames } = play({ fps: 60, clock: of(...ticks) }, 1);
  expect([frames.length, loop.state.isCompleted]).toEqual([600, true]);
});

test('after any stalls, no two frames are closer than a frame less a tick', () => {
  const stalls = fc.array(fc.tuple(fc.integer({ min: 1, max: 150 }), fc.integer({ min: 1, max: 40 })), {
    maxLength: 3,
  });
  const property = fc.property(
    fc.constantFrom(2, 5, 12, 24, 25, 30),
    fc.constantFrom(60, 120),
    stalls,
    (fps, rate, lost) => {
      const ticks = Array.from({ length: 300 }, (_, index) => index)
        .filter((index) => !lost.some(([first, length]) => index >= first && index < first + length))
        .map((index) => (index * 1000) / rate);
      const gaps = play({ fps, clock: of(...ticks) }, 1).frames.map(([, delta]) => delta);
      expect(Math.min(...gaps.slice(1))).toBeGreaterThan(1000 / fps - 1000 / 60 - 1e-6);
    },
  );
  fc.assert(property, {
    seed: 17,
    numRuns: 300,
    examples: [
      [5, 60, [[1, 8]]],
      [5, 60, [[13, 22]]],
    ],
  });
});

test('a delay holds back the first frame only, and is not counted', () => {
  const { frames } = play({ delay: 50 }, 105, { 55: (loop) => loop.pause(), 100: (loop) => loop.play() });
  expect(frames).toEqual([
    [50, 0, 0, 1],
    [100, 0, 0, 2],
  ]);
  expect(play({ delay: 50 }, 200, { 20: (loop) => loop.pause() }).frames).toEqual([]);
});

test('a fixed delta ignores how long frames take', () => {
  expect(play({ fixedDelta: true, fps: 50, clock: clock({ fps: 10 }) }, 150).frames).toEqual([
    [0, 20, 20, 1],
    [100, 20, 40, 2],
  ]);
});

test('all loops on a fixed-delta clock get its delta, with no waiting', () => {
  const seen: number[][] = [[], []];
  const end = marbles(({ scheduler, flush }) => {
    const shared = fixedDeltaClock({ fps: 25 });
    for (const elapsed of seen) {
      const loop = animationLoop({ clock: shared });
      loop.pipe(take(3)).subscribe(({ elapsedTime }) => elapsed.push(elapsedTime));
      loop.play();
    }
    flush();
    return scheduler.now();
  });
  expect([end, ...seen]).toEqual([0, [40, 80, 120], [40, 80, 120]]);
});

test.each([
  [24, 1000 / 24],
  [120, 1000 / 60],
])('a limit of %d fps on a fixed-delta clock gives one delta', (fps, delta) => {
  const { frames } = play({ fps, clock: fixedDeltaClock({ pace: clock({ fps: 100 }) }) }, 300);
  expect(new Set(frames.map(([, deltaTime]) => deltaTime))).toEqual(new Set([delta]));
});

test('a fixed delta can be switched on and off while playing', () => {
  const script = { 150: (loop) => loop.setFixedDelta(true), 350: (loop) => loop.setFixedDelta(false) };
  const { frames, loop } = play({ fps: 50, clock: clock({ fps: 10 }) }, 450, script);
  expect([frames.map(([, delta]) => delta), loop.state.fixedDelta]).toEqual([[0, 100, 20, 20, 100], false]);
  expect(() => loop.setFixedDelta(20)).toThrow('The fixedDelta of a loop is 20');
});

test('a loop holds its clock, and counts as running, only while it plays to a subscriber', () => {
  const ticks$ = new Subject<number>();
  const loop = animationLoop({ clock: ticks$ });
  const counts: number[] = [];
  const subscription = loop.subscribe();
  subscription.add(loop.state$.subscribe());
  for (const act of [() => {}, loop.play, loop.pause, loop.play, () => subscription.unsubscribe()]) {
    act();
    counts.push(runningLoops());
    expect(ticks$.observed).toBe(runningLoops() === 1);
  }
  expect(counts).toEqual([0, 1, 0, 1, 0]);
});

test('bad arguments throw at once', () => {
  expect(() => animationLoop({ fps: 0 })).toThrow('The fps of a loop is 0');
  expect(() => animationLoop({ delay: -1 })).toThrow('The delay of a loop is -1');
  expect(() => animationLoop().step(NaN)).toThrow('The deltaTime of a step is NaN');
});
