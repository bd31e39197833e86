import { areasOf } from './areas.js';
import { cover } from './bits.js';
import type { Channels } from './channels.js';
import { merged } from './sample.js';
import { sliceOf, valuesOf, without, type Stroke } from './stroke.js';
import { NO_UNIVERSES, type UniverseMap } from './universe-map.js';

/**
 * Levels that stand still, as one stroke for each universe. A change makes new strokes only for the universes that it
 * touches, so whoever renders them can tell at a glance that the others are as they were.
 */
export type Tiles = UniverseMap<Stroke>;

export const NO_TILES: Tiles = NO_UNIVERSES;

/** Tiles with some strokes painted over them. */
export function painted(tiles: Tiles, strokes: readonly Stroke[]): Tiles {
  for (const stroke of strokes) {
    for (const area of areasOf(stroke.layout)) {
      const old = tiles.get(area.universe);
      const slice = stilled(sliceOf(stroke, area));
      const isCovered = !old || cover(area.bits, areasOf(old.layout)[0].bits);
      tiles = tiles.with(area.universe, isCovered ? slice : merged([old, slice]));
    }
  }
  return tiles;
}

/** A fade stops where it is. */
function stilled(stroke: Stroke): Stroke {
  return stroke.from ? { layout: stroke.layout, values: valuesOf(stroke), partial: stroke.partial } : stroke;
}

export function erased(tiles: Tiles, channels: Channels): Tiles {
  for (const { universe } of channels.universes()) {
    const old = tiles.get(universe);
    if (old) tiles = tiles.with(universe, without([old], channels).at(0));
  }
  return tiles;
}

/** The tiles in the universes of some channels. */
export function tilesNear(tiles: Tiles, channels: Channels): Stroke[] {
  return channels.universes().flatMap(({ universe }) => tiles.get(universe) ?? []);
}
