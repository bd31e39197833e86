// The channels that a cue moves, and ways to cut and join them.
import { areasOf } from '../../core/levels/areas.js';
import { cover } from '../../core/levels/bits.js';
import { channelsOf, NO_CHANNELS, unionOf, type Channels } from '../../core/levels/channels.js';
import { isSameLayout } from '../../core/levels/layout.js';
import type { Look } from '../../core/levels/look.js';
import { onlyOn, without } from '../../core/levels/stroke.js';
import { tilesNear, type Tiles } from '../../core/levels/tiles.js';
import { changedPart, type Change } from './crossfader.js';

export type CueChange = Required<Change>;

/**
 * The universes in which two cues differ. The crossfader leaves alone the channels that are as they were. But it cannot
 * know of channels that wait for their turn, so with `isExact` those that are as they were are left out here.
 */
export function changeBetween(before: Tiles, after: Tiles, isExact: boolean): CueChange {
  const targets: Look[] = [];
  let letGo = NO_CHANNELS;
  after.compare(before, (tile, old) => {
    const isSame =
      tile && old && isSameLayout(old.layout, tile.layout) && tile.values.every((level, i) => level === old.values[i]);
    const look = tile && !isSame && (isExact && old ? changedPart([old], tile) : tile);
    if (look && look.values.length > 0) targets.push(look);
    if (old && !(tile && cover(areasOf(tile.layout)[0].bits, areasOf(old.layout)[0].bits)))
      letGo = letGo.with(channelsOf([old]).without(channelsOf(tile ? [tile] : [])));
  });
  return { targets, letGo };
}

/** Brings some channels to `levels`, and lets go those that have none there. */
export function changeTo(levels: Tiles, channels: Channels): CueChange {
  const targets = onlyOn(tilesNear(levels, channels), channels);
  return { targets, letGo: channels.without(channelsOf(targets)) };
}

/** Where both have a channel, `later` decides. */
export function joined(earlier: CueChange, later: CueChange): CueChange {
  const { targets, letGo } = changeWithout(earlier, channelsIn([later]));
  return { targets: [...later.targets, ...targets], letGo: letGo.with(later.letGo) };
}

export function changeWithout<T extends CueChange>(change: T, taken: Channels): T {
  return { ...change, targets: without(change.targets, taken), letGo: change.letGo.without(taken) };
}

export function changeOn({ targets, letGo }: CueChange, channels: Channels): CueChange {
  return { targets: onlyOn(targets, channels), letGo: letGo.within(channels) };
}

export function channelsIn(changes: readonly CueChange[]): Channels {
  return unionOf(changes.flatMap(({ targets, letGo }) => [letGo, channelsOf(targets)]));
}
