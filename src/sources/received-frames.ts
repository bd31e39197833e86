import { CHANNELS, slotOf } from '../core/levels/address.js';
import { ByteLook } from '../core/levels/byte-look.js';
import { channelsOf } from '../core/levels/channels.js';
import { frameOf, type Frame } from '../core/levels/frame.js';
import { newLayout, type Layout } from '../core/levels/layout.js';
import type { ReceivedStrokes } from '../core/levels/received-bytes.js';
import { universesOf } from '../core/levels/slot-range.js';
import { NO_TILES } from '../core/levels/tiles.js';

/**
 * Makes frames of received universes. Each holds every universe so far, so that skipping one loses nothing. They share
 * all but what has changed, so that the cost of a packet does not grow with the universes.
 */
export class ReceivedFrames {
  readonly #layouts = new Map<number, Layout>();
  #packets = NO_TILES;
  #hasNews = false;
  #vacated: number[] = [];

  /** Gives a universe new levels, or with none lets it go. */
  set(universe: number, slots: Uint8Array | undefined): void {
    const layout = this.#layouts.get(universe) ?? universeLayout(universe);
    this.#layouts.set(universe, layout);
    this.#packets = this.#packets.with(universe, slots && new ByteLook(layout, whole(slots)));
    this.#hasNews = true;
    if (!slots) this.#vacated.push(universe);
  }

  /** A frame, if anything was set since the last. */
  take(time: number): Frame | undefined {
    if (!this.#hasNews) return undefined;
    this.#hasNews = false;
    const packets = this.#packets;
    const strokes: ReceivedStrokes = (range) => packets.values(universesOf(range));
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

/** Channels past the end of a short packet are at 0. */
function whole(slots: Uint8Array): Uint8Array {
  if (slots.length === CHANNELS) return slots;
  const bytes = new Uint8Array(CHANNELS);
  bytes.set(slots);
  return bytes;
}

/** All 512 channels of one universe. */
export function universeLayout(universe: number): Layout {
  return newLayout(Int32Array.from({ length: CHANNELS }, (_, i) => slotOf(universe, i + 1)));
}
