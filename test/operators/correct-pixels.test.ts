import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { blackout, clock, correctPixels, createFrame, hold, master, mix, patch, pixels, sequence } from 'rx-dmx';
import { paintPictures, set, switchScene, tween, writeTo } from 'rx-dmx';
import type { CorrectPixelsOptions, Frame, Levels } from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { concat, map, merge, NEVER, of, Subject, take, takeUntil, timer, type Observable } from 'rxjs';
import { collect, playOn } from '../support/play.js';

const bar = pixels({ at: 1, width: 10 });
const rig = patch({ bar });
const white = bar.look({ color: 'white' });
const sum = (values: Iterable<number>) => [...values].reduce((total, value) => total + value, 0);
const corrected = (levels: Levels, options: CorrectPixelsOptions, lights = [bar]) =>
  collect(of(levels).pipe(correctPixels(lights, options)))[0];

/** The bytes of the bar in each write. */
function written(show: () => Observable<Frame>, pacing = {}) {
  const driver = recordingDriver(pacing);
  marbles(() => void show().pipe(writeTo(driver)).subscribe());
  return driver.writes.map(({ universes }) => [...universes.get(1)!.subarray(0, 30)]);
}

describe('gamma', () => {
  test('bends colour by the power, and leaves other channels and undriven pixels alone', () => {
    const frame = corrected({ 1: [0, 100.3, 255], 31: 100, 'dim:31': 7 }, { gamma: 2.2 });
    expect(frame.toLevels()).toEqual({
      1: 0,
      2: expect.closeTo(255 * (100.3 / 255) ** 2.2, 3),
      3: 255,
      31: 100,
      'dim:31': 7,
    });
  });

  test('does not bend intensity or a master, which count once', () => {
    const look = bar.look({ color: 0x808080, intensity: 0.5 });
    const [bytes] = written(() => of(look).pipe(master(rig, 0.5), correctPixels(bar, { gamma: 2 })));
    expect(bytes).toEqual(Array(30).fill(16));
  });

  test('gives an RGBW pixel the light of an RGB one', () => {
    const [rgb, rgbw] = ['rgb', 'rgbw'].map((order) => pixels({ at: 1, width: 1, order }));
    const [a, b] = [rgb, rgbw].map((one) => corrected(one.look({ color: 0xff8040 }), { gamma: 2.2 }, [one]));
    for (const channel of [1, 2, 3]) expect(b.get(channel)! + b.get(4)!).toBeCloseTo(a.get(channel)!);
  });

  test('keeps a layer that is being let go see-through', () => {
    const [clock$, held$] = [new Subject<number>(), new Subject<boolean>()];
    const scene$ = held$.pipe(
      switchScene(clock$, (held) => (held ? { 1: 51 } : undefined), { fade: (held) => (held ? 0 : 100) }),
    );
    let level: number | undefined;
    mix([{ source: { 1: 200 } }, scene$.pipe(correctPixels(bar, { gamma: 2 }))], { by: 'priority' }).subscribe(
      (frame) => (level = frame.get(1)),
    );
    const at = (time: number) => (clock$.next(time), level);
    held$.next(true);
    expect(at(0)).toBeCloseTo(10.2);
    held$.next(false);
    const levels = [0, 50, 100, 150].map(at);
    expect(levels[1]).toBeCloseTo(105.1);
    expect(levels[3]).toBe(200);
  });
});

describe('a limit on current', () => {
  // 0.3 A is half of what ten white pixels draw.
  const limit = () => correctPixels(bar, { maxAmps: 0.3 });
  const BUDGET = 15 * 255;

  test('dims a bright frame as a whole, and counts intensity first', () => {
    expect(corrected(white, { maxAmps: 0.3 }).get(1)).toBe(127);
    expect(corrected(white, { maxAmps: 0.3, channelAmps: 0.01 }).get(1)).toBe(255);
    expect(written(() => of(white).pipe(master(rig, 0.4), limit()))).toEqual([Array(30).fill(102)]);
  });

  test('is shared by a list of pixels, and by merged streams', () => {
    const other = pixels({ at: '2/1', width: 10 });
    const both = merge(of(white), of(other.look({ color: 'white' }))).pipe(
      correctPixels([bar, other], { maxAmps: 0.6 }),
    );
    expect(collect(both).map((frame) => [frame.get(1), frame.get('2/1')])).toEqual([
      [255, undefined],
      [127, 127],
    ]);
  });

  test('holds on the wire when a flash is forced over a newer frame', () => {
    const show$ = of(createFrame({ '1-15': 255 }, { isEndState: true }), { '1-15': 0, '16-30': 255 });
    const writes = written(() => show$.pipe(limit()), { maxFps: 10 });
    expect(writes.map((bytes) => [bytes[0], bytes[29]])).toEqual([
      [255, 0],
      [0, 255],
    ]);
  });

  test('holds in every write of any show, through rounding and dithering', () => {
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    const step = fc.tuple(fc.integer({ min: 1, max: 30 }), share, share, fc.nat(120));
    const property = fc.property(fc.array(step, { minLength: 1, maxLength: 8 }), fc.boolean(), (steps, dithers) => {
      const fades = steps.map(([last, level, intensity, time]) =>
        tween({ [`${last}-30`]: level * 255, 'dim:1-9': intensity * 255 }, time),
      );
      const writes = written(
        () => {
          const clock$ = clock({ fps: 50 });
          const layers = [clock$.pipe(sequence(fades)), clock$.pipe(tween({ '1-20': 255 }, 300))];
          return mix(layers).pipe(correctPixels(bar, { maxAmps: 0.3, dither: dithers ? clock$ : undefined }));
        },
        { maxFps: 15 },
      );
      expect(Math.max(...writes.map(sum))).toBeLessThanOrEqual(BUDGET);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('dithering', () => {
  test('a ten-minute fade to 4% rises evenly, on an output that sees every second frame', () => {
    const fade = sequence(
      set(bar.look({ color: 'white', intensity: 0 })),
      tween(bar.look({ intensity: 0.04 }), 600_000),
    );
    const writes = written(
      () => {
        const clock$ = clock({ fps: 40 });
        return clock$.pipe(fade, correctPixels(bar, { dither: clock$ }));
      },
      { maxFps: 20, keepAlive: 0 },
    );
    // The mean of one channel over each two seconds. Without dithering it is out by up to 0.5.
    const errors = Array.from({ length: 299 }, (_, n) => {
      const mean = sum(writes.slice(n * 40, n * 40 + 40).map((bytes) => bytes[0])) / 40;
      return Math.abs(mean - (10.2 * (n + 0.5)) / 300);
    });
    expect(Math.max(...errors)).toBeLessThan(0.08);
  });

  test.each([[{}], [{ rig }]])('goes on under a still look in a mix with %p, pixel by pixel', (options) => {
    const writes = written(() =>
      mix([concat(of(white), NEVER)], options).pipe(
        master(rig, 2.25 / 255),
        correctPixels(bar, { dither: clock({ fps: 40 }) }),
        takeUntil(timer(5000)),
      ),
    );
    expect(new Set(writes.flat())).toEqual(new Set([2, 3]));
    expect(sum(writes.map((bytes) => bytes[0])) / writes.length).toBeCloseTo(2.25, 1);
    expect(writes.every((bytes) => new Set(bytes).size === 2 && bytes[0] === bytes[2])).toBe(true);
  });

  test('whole levels stand still, so only keep-alives are sent', () => {
    const show = () =>
      concat(of(bar.look({ color: 0x0080ff })), NEVER).pipe(
        correctPixels(bar, { dither: clock({ fps: 40 }) }),
        takeUntil(timer(2500)),
      );
    expect(written(show, { keepAlive: 1000 }).map((bytes) => `${bytes.slice(0, 3)}`)).toEqual(
      Array(3).fill('0,128,255'),
    );
  });

  test('leaves no speckle when the show or the clock ends', () => {
    const dim = { '1-30': 2.4 };
    const endless = () =>
      concat(of(dim), NEVER).pipe(correctPixels(bar, { dither: clock().pipe(take(5)) }), takeUntil(timer(900)));
    const ending = () => clock().pipe(tween(dim, 200), correctPixels(bar, { dither: clock() }));
    for (const show of [endless, ending]) expect(written(show).at(-1)).toEqual(Array(30).fill(2));
  });

  test('adds no frames to a show that has one for each tick', () => {
    const frames = playOn([0, 25, 50], (clock$) =>
      clock$.pipe(tween(white, 100), correctPixels(bar, { dither: clock$ })),
    );
    expect(frames.map(({ time }) => time)).toEqual([0, 25, 50]);
  });
});

test.each([{ gamma: 2 }, { maxAmps: 1 }])(
  'with %j, a flash of intensity and a blackout reach a slow output',
  (options) => {
    const flash = sequence(
      set(bar.look({ color: 'white', intensity: 0 })),
      hold(210),
      set(bar.look({ intensity: 1 })),
      hold(5),
      set(bar.look({ intensity: 0 })),
    );
    const reds = (show: () => Observable<Frame>) =>
      written(() => show().pipe(correctPixels(bar, options)), { maxFps: 10 }).map(([red]) => red);
    expect(reds(() => clock({ fps: 40 }).pipe(flash))).toEqual([0, 255, 0]);
    const blink$ = timer(210, 5).pipe(
      take(2),
      map((i) => i === 0),
    );
    expect(reds(() => clock().pipe(sequence(set(white), hold(500)), blackout(rig, blink$)))).toEqual([255, 0, 255]);
  },
);

test.each([[{}], [{ rig }]])(
  'a scene that is let go with %p leaves the pixels dark, and the next is not dimmed',
  (options) => {
    const scenes = [bar.look({ color: 'white', intensity: 0.2 }), undefined, white];
    const writes = written(() =>
      timer(0, 200).pipe(
        take(3),
        switchScene(clock(), (i) => scenes[i], options),
        correctPixels(bar, { gamma: 2 }),
        takeUntil(timer(900)),
      ),
    );
    expect(writes.map(([red]) => red)).toEqual([51, 0, 255]);
  },
);

test('mistakes are named', () => {
  expect(() => correctPixels(rig as never, {})).toThrow('what pixels({ at, width }) gives');
  expect(() => correctPixels([bar, bar], {})).toThrow('each once');
  expect(() => correctPixels(bar, { gamma: 0.45 })).toThrow('such as 2.2');
  expect(() => correctPixels(bar, { channelAmps: 20 })).toThrow('20 mA is 0.02');
  expect(() => correctPixels(bar, { dither: true as never })).toThrow("the show's clock");
});

test.each([
  [1, 0.05],
  [0.6, 0.05],
  [0.6, 100],
])('video in bytes gives the same light as the same levels do, at a master of %d and %d A', (level, maxAmps) => {
  const screen = pixels({ at: 1, width: 4, height: 2, order: 'grb', serpentine: true });
  const data = Uint8Array.from({ length: 24 }, (_, i) => (i * 89) % 256);
  const picture$ = of({ width: 4, height: 2, data }).pipe(paintPictures(screen));
  const corrected = (source$) =>
    collect(source$.pipe(master(screen, level), correctPixels(screen, { gamma: 2.2, maxAmps })))[0].toLevels();
  const levels = corrected(picture$.pipe(map((frame) => frame.toLevels())));
  expect(corrected(picture$)).toEqual(levels);
  expect(Object.values(levels).some((each) => each > 0 && each < 255)).toBe(true);
});
