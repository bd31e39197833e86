import { FIRST_DIMMER_SLOT } from './address.js';
import { NO_CHANNELS, type Channels } from './channels.js';
import { indexFrom, type Layout } from './layout.js';
import type { Look } from './look.js';
import { universesOf, type SlotRange } from './slot-range.js';
import { NO_TILES, painted, type Tiles } from './tiles.js';

/** What shows where nothing is driven. It reaches the wire, but covers no other stream or layer. */
export interface Rest {
  /** Channels that have been let go, or may be. Unless they have a home they are at 0, and virtual dimmers open. */
  readonly idle: Channels;
  /** The levels of a rig's home. */
  readonly home: Tiles;
}

export const NO_REST: Rest = { idle: NO_CHANNELS, home: NO_TILES };

/** A layout's channels with nothing driving them: at 0, and virtual dimmers open. */
export function undrivenOn(layout: Layout): Look {
  return { layout, values: new Float64Array(layout.slots.length).fill(255, indexFrom(layout, FIRST_DIMMER_SLOT)) };
}

/** The levels at rest, in the order to paint them. */
export function restLooks({ idle, home }: Rest, range?: SlotRange): Look[] {
  const universes = universesOf(range);
  return [...idle.layouts(universes).map(undrivenOn), ...home.values(universes)];
}

/** The same rest, with more channels idle. */
export function withIdle(rest: Rest, channels: Channels): Rest {
  const idle = rest.idle.with(channels);
  return idle === rest.idle ? rest : { idle, home: rest.home };
}

/** Where both have a home for a channel, the later wins. */
export function joinRest(earlier: Rest, later: Rest): Rest {
  if (earlier === NO_REST || later === NO_REST) return earlier === NO_REST ? later : earlier;
  let home = earlier.home.size === 0 ? later.home : earlier.home;
  later.home.compare(home, (tile) => tile && (home = painted(home, [tile])));
  return withIdle(home === earlier.home ? earlier : { idle: earlier.idle, home }, later.idle);
}
