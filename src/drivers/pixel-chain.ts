import { CHANNELS, offsetOf, universeOf } from '../core/levels/address.js';
import { indexFrom } from '../core/levels/layout.js';
import type { PixelWiring } from '../core/pixels/pixel-map.js';

/**
 * Joins pixels end to end in a picture with `size` bytes for each, wherever they are patched. The function that it
 * returns takes the universes of a write, of which number 1 is `first` in the show.
 */
export function pixelChain(
  maps: readonly PixelWiring[],
  size: number,
): (picture: Uint8Array, universes: ReadonlyMap<number, Uint8Array>, first: number) => void {
  // Kept between writes, since one pixel may lie in two universes of which only one is due.
  const channels = maps.map(({ layout }) => new Uint8Array(layout.slots.length));
  return (picture, universes, first) => {
    let start = 0;
    maps.forEach((map, n) => {
      for (const [universe, bytes] of universes) gather(channels[n], map, universe + first - 1, bytes);
      const target = picture.subarray(start, (start += map.count * size));
      if (map.order.length === size) target.set(channels[n]);
      else if (map.order.length === 1) widen(target, size, channels[n], map.order);
      else convert(target, size, channels[n], map.order);
    });
  };
}

function gather(channels: Uint8Array, { layout }: PixelWiring, universe: number, bytes: Uint8Array): void {
  const start = indexFrom(layout, (universe - 1) * CHANNELS);
  if (start === layout.slots.length || universeOf(layout.slots[start]) !== universe) return;
  const offset = offsetOf(layout.slots[start]);
  const count = indexFrom(layout, universe * CHANNELS, start) - start;
  channels.set(bytes.subarray(offset, offset + count), start);
}

/** A pixel of a single colour goes as a whole pixel of that colour, in the order red, green, blue and white. */
function widen(target: Uint8Array, size: number, channels: Uint8Array, color: string): void {
  const parts = color === 'w' && size === 3 ? [0, 1, 2] : ['rgbw'.indexOf(color)];
  for (const part of parts) for (let i = 0; i < channels.length; i++) target[i * size + part] = channels[i];
}

/** RGB pixels leave white at 0. RGBW pixels make their white from red, green and blue. */
function convert(target: Uint8Array, size: number, channels: Uint8Array, order: string): void {
  const white = order.indexOf('w');
  for (let from = 0, to = 0; from < channels.length; from += order.length, to += size) {
    const common = white < 0 ? 0 : channels[from + white];
    for (let part = 0, at = to; part < order.length; part++) {
      if (part !== white) target[at++] = Math.min(channels[from + part] + common, 255);
    }
  }
}
