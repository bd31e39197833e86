import { areasOf } from './areas.js';
import { cover } from './bits.js';
import type { Channels } from './channels.js';
import type { Area } from './layout.js';
import { merged } from './sample.js';
import { newStroke, sliceOf, valuesOf, without, type Stroke } from './stroke.js';
import { NO_UNIVERSES, type UniverseMap } from './universe-map.js';

/**
 * Levels that stand still, as one stroke for each universe. A change makes new strokes only for the universes that it
 * touches, so whoever renders them can tell at a glance that the others are as they were.
 */
export type Tiles = UniverseMap<Stroke>;

export const NO_TILES: Tiles = NO_UNIVERSES;

/** Tiles with some strokes painted over them. */
export function painted(tiles: Tiles, strokes: readonly Stroke[]): Tiles {
  return tiles.changed((draft) => {
    const paint = (stroke: Stroke, area: Area): void => {
      const old = draft.get(area.universe);
      const slice = stilled(sliceOf(stroke, area));
      draft.set(area.universe, !old || cover(area.bits, areasOf(old.layout)[0].bits) ? slice : merged([old, slice]));
    };
    strokes.forEach((stroke) => areasOf(stroke.layout).forEach((area) => paint(stroke, area)));
  });
}

/** A fade stops where it is. */
function stilled(stroke: Stroke): Stroke {
  return stroke.from ? newStroke({ layout: stroke.layout, values: valuesOf(stroke), partial: stroke.partial }) : stroke;
}

export function erased(tiles: Tiles, channels: Channels): Tiles {
  return tiles.changed((draft) => {
    channels.universes().forEach(({ universe, bits }) => {
      const old = tiles.get(universe);
      if (old) draft.set(universe, cover(bits, areasOf(old.layout)[0].bits) ? undefined : without([old], channels)[0]);
    });
  });
}

/** The tiles in the universes of some channels. */
export function tilesNear(tiles: Tiles, channels: Channels): Stroke[] {
  return channels.universes().flatMap(({ universe }) => tiles.get(universe) ?? []);
}
