import { check } from '../core/check.js';
import { CHANNELS, isDimmerSlot, offsetOf, parseAddress, universeOf, type Address } from '../core/levels/address.js';
import { recipeOf, type Frame } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';
import { takesNoOptions } from '../core/unread-options.js';
import { FinishedBytes } from '../sinks/finished-bytes.js';

/**
 * The byte that a device would get on a channel, or the level of a 16-bit pair. Unlike `frame.get`, it is rounded, has
 * its virtual dimmer multiplied in, and is 0 where nothing is driven.
 *
 * @example onTheWire(par.look({ color: 'red', intensity: 0.6 }), 1) // 153
 */
export function onTheWire(frame: Frame | Levels, address: Address): number {
  takesNoOptions('onTheWire', arguments, 2);
  const { slot, count = 1, fine } = parseAddress(address);
  check(count === 1 && !isDimmerSlot(slot), 'address of onTheWire()', address, "one channel, or a pair such as '5+6'");
  const finished = new FinishedBytes();
  finished.add(recipeOf(frame));
  const bytes = finished.takeChanged().get(universeOf(slot)) ?? new Uint8Array(CHANNELS);
  return fine === undefined ? bytes[offsetOf(slot)] : bytes[offsetOf(slot)] * 256 + bytes[offsetOf(fine)];
}
