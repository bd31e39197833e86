import { check, checkInteger } from '../check.js';
import type { Bitmap } from './pixel-picture.js';

/** How to cut a stream of bytes into pictures. */
export interface BitmapFormat {
  /** The size of the pictures in a stream of bytes, each side at most 8,192. */
  readonly width?: number;
  readonly height?: number;
  /** The bytes of each dot in a stream of bytes. ffmpeg calls them `rgb24` and `rgba`. */
  readonly format?: 'rgb' | 'rgba';
}

const MAX_SIDE = 8192;

/** Throws unless all three are given, or none. Returns the bytes in a picture, or 0. */
export function checkBitmapFormat({ width, height, format }: BitmapFormat): number {
  if (width === undefined && height === undefined && format === undefined) return 0;
  check(format === 'rgb' || format === 'rgba', 'format of the pictures', format, "'rgb' or 'rgba'");
  return dotsOf(width!, height!) * format.length;
}

/** Takes whole pictures, or bytes in chunks of any size. What `onBitmap` gets is valid only during that call. */
export function bitmapReader(options: BitmapFormat, onBitmap: (bitmap: Bitmap) => void): (value: unknown) => void {
  const { width = 0, height = 0 } = options;
  const data = new Uint8Array(checkBitmapFormat(options));
  let filled = 0;
  return (value) => {
    if (!isBytes(value)) return onBitmap(checkBitmap(value as Bitmap));
    if (data.length === 0) {
      throw new TypeError('Bare bytes do not tell the size of a picture: give the options width, height and format.');
    }
    for (let start = 0; start < value.length;) {
      const part = value.subarray(start, start + data.length - filled);
      data.set(part, filled);
      start += part.length;
      filled = (filled + part.length) % data.length;
      if (filled === 0) onBitmap({ width, height, data });
    }
  };
}

function checkBitmap(bitmap: Bitmap): Bitmap {
  check(isBytes(bitmap?.data), 'picture', bitmap, 'bytes, or { width, height, data } as a canvas gives');
  const dots = dotsOf(bitmap.width, bitmap.height);
  const size = bitmap.data.length;
  const remedy = `${dots * 3} for RGB or ${dots * 4} for RGBA, at ${bitmap.width} by ${bitmap.height}`;
  check(size === dots * 3 || size === dots * 4, 'number of bytes in a picture', size, remedy);
  return bitmap;
}

function dotsOf(width: number, height: number): number {
  return (
    checkInteger('width of a picture', width, 1, MAX_SIDE) * checkInteger('height of a picture', height, 1, MAX_SIDE)
  );
}

function isBytes(value: unknown): value is Bitmap['data'] {
  return ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1;
}
