import { check, checkOpenDuration } from '../../core/check.js';
import type { Color } from '../../core/color/color.js';
import { PixelDrawing } from '../../core/pixels/pixel-drawing.js';
import type { AnySurface } from '../../core/pixels/pixel-map.js';
import { drawnStep } from '../../core/score/step.js';
import { stepScore } from '../../core/score/score.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { placedMapsOf } from '../../fixtures/pixels/arrange.js';
import { animationOf, type Animation } from '../../playback/animation.js';

/**
 * An animation that asks a function for the colour of each pixel: `x` and `y` count pixels from the top left, and
 * `time` is since the start, in the clock's unit. `index` counts along the wire from 0, and `depth` counts pixels from
 * the front. With `hsv` or `rgb` it allocates nothing for each pixel. A `group` of pixels is painted as one picture.
 *
 * ```text
 * clock                   0------25------50
 * paintPixels(…, 40, f)   f(0)---f(25)---[f(40)]|
 * ```
 *
 * @example paintPixels(bar, Infinity, (x, y, time) => hsv(x * 10 + time / 10))
 */
export function paintPixels(
  pixels: AnySurface,
  duration: number,
  colorAt: (x: number, y: number, time: number, index: number, depth: number) => Color,
): Animation {
  takesNoOptions('paintPixels', arguments, 3);
  const maps = placedMapsOf('first argument of paintPixels()', pixels);
  checkOpenDuration('duration of paintPixels()', duration);
  check(typeof colorAt === 'function', 'third argument of paintPixels()', colorAt, '(x, y, time) => colour');
  const drawing = new PixelDrawing(maps, colorAt);
  return animationOf(stepScore(drawnStep(duration, (time, onBad) => drawing.draw(time, onBad))));
}
