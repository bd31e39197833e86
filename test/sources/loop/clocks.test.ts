import { expect, test } from '@jest/globals';
import { BehaviorSubject, count, interval, lastValueFrom, map, take } from 'rxjs';
import { animationFrameClock, animationLoop, fixedDeltaClock, tween, type AnimationFrameSource } from 'rx-dmx';
import { marbles, type MarbleHelpers } from 'rx-dmx/testing';

function display(scheduler: MarbleHelpers['scheduler'], period: number) {
  const pending = new Set<number>();
  let handles = 0;
  return {
    pending,
    requestAnimationFrame(callback: () => void) {
      const handle = ++handles;
      pending.add(handle);
      scheduler.schedule(() => void (pending.delete(handle) && callback()), period);
      return handle;
    },
    cancelAnimationFrame: (handle: number) => void pending.delete(handle),
  };
}

test('a loop runs on the global requestAnimationFrame where there is one', () => {
  marbles(({ scheduler, expectObservable, flush }) => {
    const { requestAnimationFrame, cancelAnimationFrame } = display(scheduler, 8);
    const globals = { requestAnimationFrame, cancelAnimationFrame };
    Object.assign(globalThis, globals);
    try {
      const loop = animationLoop();
      loop.play();
      expectObservable(
        loop.pipe(
          map((frame) => frame.elapsedTime),
          take(2),
        ),
      ).toBe('8ms a 7ms (b|)', { a: 0, b: 8 });
      flush();
    } finally {
      for (const name of Object.keys(globals)) Reflect.deleteProperty(globalThis, name);
    }
  });
});

test('without requestAnimationFrame the clock ticks 60 times a second', () => {
  const ticks: number[] = [];
  marbles(() =>
    animationFrameClock()
      .pipe(take(61))
      .subscribe((tick) => ticks.push(tick)),
  );
  expect(ticks[60]).toBeCloseTo(1000);
});

test('swapping the source while running cancels the old request and keeps the time', () => {
  const ticks: number[] = [];
  const displays = marbles(({ scheduler }) => {
    const [page, headset] = [display(scheduler, 16), display(scheduler, 11)];
    const source$ = new BehaviorSubject(page);
    animationFrameClock(source$)
      .pipe(take(4))
      .subscribe((tick) => ticks.push(tick));
    scheduler.schedule(() => {
      source$.next(headset);
      ticks.push(-page.pending.size - 1);
    }, 40);
    return [page, headset];
  });
  expect(ticks).toEqual([16, 32, -1, 51, 62]);
  expect(displays.map(({ pending }) => pending.size)).toEqual([0, 0]);
});

test('a source that gives no frames is refused at once', () => {
  expect(() => animationFrameClock({} as AnimationFrameSource)).toThrow('use an object with requestAnimationFrame');
});

test('a fixed-delta clock ticks once for each value of its pace', () => {
  marbles(({ expectObservable }) => {
    const ticks$ = fixedDeltaClock({ fps: 25, pace: interval(3) });
    expectObservable(ticks$.pipe(take(3))).toBe('---a--b--(c|)', { a: 0, b: 40, c: 80 });
  });
});

test('a fixed-delta clock renders every frame of a long animation without waiting for it', async () => {
  const frames$ = fixedDeltaClock({ fps: 1 }).pipe(tween({ 1: 255 }, 600_000));
  expect(await lastValueFrom(frames$.pipe(count()))).toBe(601);
});
