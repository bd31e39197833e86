import { CHANNELS, slotOf } from '../core/levels/address.js';
import { channelsOf } from '../core/levels/channels.js';
import { frameOf, type Frame } from '../core/levels/frame.js';
import { newLayout, type Layout } from '../core/levels/layout.js';
import type { Look } from '../core/levels/look.js';
import type { ReceivedBytes, ReceivedStrokes } from '../core/levels/received-bytes.js';
import { universesOf } from '../core/levels/slot-range.js';
import { NO_UNIVERSES, type UniverseMap } from '../core/levels/universe-map.js';

/** One universe's levels. They are parsed when first read, which for most packets is never. */
interface Packet extends ReceivedBytes {
  look?: Look;
}

/**
 * Makes frames of received universes. Each holds every universe so far, so that skipping one loses nothing. They share
 * all but what has changed, so that the cost of a packet does not grow with the universes.
 */
export class ReceivedFrames {
  readonly #layouts = new Map<number, Layout>();
  #packets: UniverseMap<Packet> = NO_UNIVERSES;
  #hasNews = false;
  #vacated: number[] = [];

  /** Gives a universe new levels, or with none lets it go. */
  set(universe: number, slots: Uint8Array | undefined): void {
    const layout = this.#layouts.get(universe) ?? universeLayout(universe);
    this.#layouts.set(universe, layout);
    this.#packets = this.#packets.with(universe, slots && { universe, layout, slots });
    this.#hasNews = true;
    if (!slots) this.#vacated.push(universe);
  }

  /** A frame, if anything was set since the last. */
  take(time: number): Frame | undefined {
    if (!this.#hasNews) return undefined;
    this.#hasNews = false;
    const packets = this.#packets;
    const strokes: ReceivedStrokes = (range): Look[] => packets.values(universesOf(range)).map(lookOf);
    strokes.received = packets;
    const recipe = { time, millis: time, isEndState: false, strokes, source: this };
    if (this.#vacated.length === 0) return frameOf(recipe);
    const vacated = this.#vacated.splice(0).sort((a, b) => a - b);
    return frameOf({
      ...recipe,
      vacated,
      released: channelsOf(vacated.map((universe) => this.#layouts.get(universe)!)),
    });
  }
}

/** All 512 channels of one universe. */
export function universeLayout(universe: number): Layout {
  return newLayout(Int32Array.from({ length: CHANNELS }, (_, i) => slotOf(universe, i + 1)));
}

function lookOf(packet: Packet): Look {
  if (!packet.look) {
    packet.look = { layout: packet.layout, values: new Float64Array(CHANNELS) };
    packet.look.values.set(packet.slots);
  }
  return packet.look;
}
