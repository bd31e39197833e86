import { paintPixels, type Pixels } from 'rx-dmx';

/** `[x, y, depth]` of each pixel along the wire, as `paintPixels` tells them; `null` for one with no place. */
export function placesOf(lights: Pixels) {
  const places: (number[] | null)[] = Array(lights.count).fill(null);
  paintPixels(lights, 0, (x, y, _time, index, depth) => ((places[index] = [x, y, depth]), 0));
  return places;
}
