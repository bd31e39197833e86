import { quote } from '../check.js';

/**
 * A channel (`17`, or `'2/17'` in universe 2), a range (`'1-12'`) or a 16-bit pair, coarse then fine (`'5+6'`).
 * With `snap:` before it, it jumps at the start of a fade. With `dim:`, it is the virtual dimmer of those channels.
 * `snap:dim:` is both.
 */
export type Address = number | string;

/** One number for a channel of any universe, counted from 0: 512 is channel 1 of universe 2. */
export type Slot = number;

export const CHANNELS = 512;
/** The highest universe that any protocol can carry (sACN's). */
export const MAX_UNIVERSE = 63_999;

/** A universe's virtual dimmers fade and merge like channels, in a universe this much higher. A sink multiplies them in. */
export const DIMMER_UNIVERSES = 65_536;

export const isDimmerUniverse = (universe: number): boolean => universe > DIMMER_UNIVERSES;
/** The universe that goes on the wire, for itself or for its virtual dimmers. */
export const realUniverse = (universe: number): number => universe % DIMMER_UNIVERSES;
/** A small number for any universe, with that of its virtual dimmers beside it. */
export const universeKey = (universe: number): number =>
  realUniverse(universe) * 2 + (isDimmerUniverse(universe) ? 1 : 0);
/** The byte of a channel that nothing drives: a virtual dimmer is then open. */
export const undriven = (universe: number): number => (isDimmerUniverse(universe) ? 255 : 0);

export const slotOf = (universe: number, channel: number): Slot => (universe - 1) * CHANNELS + channel - 1;
export const universeOf = (slot: Slot): number => (slot >> 9) + 1;
export const FIRST_DIMMER_SLOT: Slot = DIMMER_UNIVERSES * CHANNELS;
export const isDimmerSlot = (slot: Slot): boolean => slot >= FIRST_DIMMER_SLOT;
/** The virtual dimmer of a channel, and the channel that goes on the wire for any slot. */
export const dimmerSlot = (slot: Slot): Slot => slot + FIRST_DIMMER_SLOT;
export const realSlot = (slot: Slot): Slot => slot % FIRST_DIMMER_SLOT;
/** Where a slot is among its universe's 512 bytes. */
export const offsetOf = (slot: Slot): number => slot & 511;

export interface ParsedAddress {
  readonly slot: Slot;
  /** How many channels a range has. */
  readonly count?: number;
  /** The fine half of a 16-bit pair. */
  readonly fine?: Slot;
  readonly snaps?: boolean;
}

const ADDRESS = /^(snap:)?(dim:)?(?:(\d+)\/)?(\d+)(?:([-+])(\d+))?$/;

export function parseAddress(address: Address): ParsedAddress {
  const text = String(address);
  const match = ADDRESS.exec(text);
  if (!match) throw new RangeError(`${quote(text)} is not an address: use a form such as 17, '2/17', '1-12' or '5+6'.`);
  const [, snap, dim, universeDigits = '1', channel, joiner, otherChannel] = match;
  const universe = inRange('Universe', universeDigits, MAX_UNIVERSE, text) + (dim ? DIMMER_UNIVERSES : 0);
  const slot = slotOf(universe, inRange('Channel', channel, CHANNELS, text));
  const snaps = snap !== undefined;
  if (joiner === undefined) return { slot, snaps };

  const other = slotOf(universe, inRange('Channel', otherChannel, CHANNELS, text));
  if (joiner === '+') {
    if (dim) throw new RangeError(`${quote(text)} is a pair, but a virtual dimmer has 8 bits: use a range.`);
    if (other === slot) throw new RangeError(`${quote(text)} names one channel twice: use coarse+fine, as in '5+6'.`);
    return { slot, fine: other, snaps };
  }
  if (other < slot) throw new RangeError(`The range ${quote(text)} runs backwards: put the lower channel first.`);
  return { slot, count: other - slot + 1, snaps };
}

/** The shortest address of a slot: universe 1 goes without saying. */
export function formatSlot(slot: Slot): string {
  if (isDimmerUniverse(universeOf(slot))) return `dim:${formatSlot(realSlot(slot))}`;
  return slot < CHANNELS ? String(slot + 1) : `${universeOf(slot)}/${offsetOf(slot) + 1}`;
}

function inRange(what: string, digits: string, max: number, address: string): number {
  const value = Number(digits);
  if (value >= 1 && value <= max) return value;
  throw new RangeError(`${what} ${value} in ${quote(address)} is out of range: use 1-${max}.`);
}
