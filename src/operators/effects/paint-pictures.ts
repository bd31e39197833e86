import { Observable, type OperatorFunction } from 'rxjs';
import { bitmapReader, checkBitmapFormat, type BitmapFormat } from '../../core/pixels/bitmap-reader.js';
import { check, checkOptions } from '../../core/check.js';
import { frameOf, type Frame } from '../../core/levels/frame.js';
import type { AnySurface } from '../../core/pixels/pixel-map.js';
import { bitmapPainter, type Bitmap, type Fit } from '../../core/pixels/pixel-picture.js';
import { placedMapsOf } from '../../fixtures/pixels/arrange.js';
import { observe } from '../../playback/observe.js';
import { timebase } from '../../time/timebase.js';

/** Options of `paintPictures`. */
export interface PaintPicturesOptions extends BitmapFormat {
  /** Where the shapes differ: `'stretch'` (default) distorts the picture, `'cover'` crops it, `'contain'` adds black. */
  readonly fit?: Fit;
}

/**
 * Scales a stream of pictures on to pixels, with a frame for each as it comes. It takes `{ width, height, data }`, as
 * a canvas gives; or, given `width`, `height` and `format`, raw video in chunks of any size. An alpha dims. A frame's
 * time is in milliseconds since the subscription. A `group` of pixels shares each picture out by where its members are.
 *
 * ```text
 * bytes                 --a1--a2--b1+b2--|
 * paintPictures(wall)   ------A---B------|
 * ```
 *
 * @example from(ffmpeg.stdout).pipe(paintPictures(wall, { width: 160, height: 90, format: 'rgb' }))
 */
export function paintPictures(
  pixels: AnySurface,
  options: PaintPicturesOptions = {},
): OperatorFunction<Bitmap | Bitmap['data'], Frame> {
  const maps = placedMapsOf('first argument of paintPictures()', pixels);
  checkOptions('paintPictures', options, ['width', 'height', 'format', 'fit']);
  checkBitmapFormat(options);
  const { fit = 'stretch' } = options;
  check(['stretch', 'cover', 'contain'].includes(fit), 'fit of the pictures', fit, "'stretch', 'cover' or 'contain'");
  const painters = maps.map((map) => bitmapPainter(map, fit));

  return (pictures$) =>
    new Observable((subscriber) => {
      const real = timebase();
      const source = {};
      const start = real.now();
      const next = bitmapReader(options, (bitmap) => {
        // Drawn at once, since the sender may fill the same bytes with its next picture.
        const strokes = painters.map((draw) => draw(bitmap));
        const time = real.now() - start;
        subscriber.next(frameOf({ time, millis: time, isEndState: false, source, strokes: () => strokes }));
      });
      observe(pictures$, subscriber, { next, complete: () => subscriber.complete() });
    });
}
