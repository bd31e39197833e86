import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { master, paintPictures, pixels, writeTo, type Frame } from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { from, interval, map, of, take } from 'rxjs';
import { collect } from '../support/play.js';

const levels = (frame: Frame) => Object.values(frame.toLevels());
const greys = (width: number, ...dots: number[]) => ({
  width,
  height: dots.length / width,
  data: Uint8Array.from(dots.flatMap((dot) => [dot, dot, dot])),
});
const shown = (picture: ReturnType<typeof greys>, ...args: Parameters<typeof paintPictures>) =>
  levels(collect(of(picture).pipe(paintPictures(...args)))[0]).filter((_, i) => i % 3 === 0);
const square = pixels({ at: 1, width: 2, height: 2, serpentine: true });

test('a picture of the same size is shown dot for pixel, by the wiring', () => {
  expect(shown(greys(2, 1, 2, 3, 4), square)).toEqual([1, 2, 4, 3]);
  expect(
    shown(
      greys(2, 1, 2, 3, 4),
      pixels({
        at: 1,
        grid: [
          [2, -1],
          [-1, 0],
        ],
      }),
    ),
  ).toEqual([4, 0, 1]);
});

test('a larger picture is averaged, so a thin line is not lost, and a smaller one is enlarged', () => {
  expect(shown(greys(4, 200, 0, 0, 0, 0, 0, 0, 2), pixels({ at: 1, width: 2 }))).toEqual([50, 0.5]);
  expect(shown(greys(2, 10, 20), pixels({ at: 1, width: 4 }))).toEqual([10, 10, 20, 20]);
});

test('cover crops the picture, and contain leaves black around it', () => {
  expect(shown(greys(4, 1, 2, 3, 4, 5, 6, 7, 8), square, { fit: 'cover' })).toEqual([2, 3, 7, 6]);
  expect(shown(greys(1, 9), pixels({ at: 1, width: 3 }), { fit: 'contain' })).toEqual([0, 9, 0]);
});

test('a plain picture gives its colour to every pixel, at any sizes', () => {
  const side = fc.integer({ min: 1, max: 12 });
  const property = fc.property(
    side,
    side,
    side,
    side,
    fc.constantFrom('stretch', 'cover'),
    (w, h, width, height, fit) => {
      for (const lights of [pixels({ at: 1, width, height }), pixels({ at: 1, rings: [width, height] })]) {
        expect(new Set(shown(greys(w, ...Array(w * h).fill(77)), lights, { fit }))).toEqual(new Set([77]));
      }
    },
  );
  fc.assert(property, { seed: 1 });
});

test('an alpha dims, and a white LED takes what the colours share', () => {
  const image = { width: 1, height: 1, data: Uint8ClampedArray.of(250, 100, 50, 51) };
  const [frame] = collect(of(image).pipe(paintPictures(pixels({ at: 1, width: 1, order: 'grbw' }))));
  expect(levels(frame)).toEqual([10, 40, 0, 10]);
});

test.each([1, 4, 6, 13, 100])('raw video in chunks of %i bytes gives each whole picture', (size) => {
  const video = Uint8Array.from({ length: 14 }, (_, i) => i);
  const chunks = Array.from({ length: Math.ceil(14 / size) }, (_, i) => video.subarray(i * size, (i + 1) * size));
  const paint = paintPictures(pixels({ at: 1, width: 2 }), { width: 2, height: 1, format: 'rgb' });
  expect(collect(from(chunks).pipe(paint)).map((frame) => `${levels(frame)}`)).toEqual([
    '0,1,2,3,4,5',
    '6,7,8,9,10,11',
  ]);
});

test('a slow output skips pictures but gets the last, under a master', () => {
  const driver = recordingDriver({ maxFps: 10 });
  marbles(() => {
    const pictures$ = interval(10).pipe(
      take(25),
      map((i) => greys(1, (i + 1) * 10)),
    );
    pictures$.pipe(paintPictures(square), master(square, 0.2), writeTo(driver)).subscribe();
  });
  expect(driver.writes.length).toBeLessThan(6);
  expect(driver.history(12).at(-1)![1]).toBe(50);
});

test('mistakes are named', () => {
  const play = (value: unknown) => () => collect(of(value as never).pipe(paintPictures(square)));
  expect(play(new Uint8Array(12))).toThrow('give the options width, height and format');
  expect(play({ width: 2, height: 2, data: new Uint8Array(5) })).toThrow('is 5: use 12 for RGB or 16 for RGBA');
  expect(play('text')).toThrow('use bytes');
  expect(() => paintPictures(square, { width: 2, height: 2 })).toThrow("'rgb' or 'rgba'");
  expect(() => paintPictures(square, { width: 1e5, height: 2, format: 'rgb' })).toThrow('to 8192');
});
