import { CHANNELS, slotOf } from '../core/levels/address.js';
import { areasOf } from '../core/levels/areas.js';
import { channelsOf } from '../core/levels/channels.js';
import { frameOf, type Frame } from '../core/levels/frame.js';
import { newLayout, type Layout } from '../core/levels/layout.js';
import { ReceivedLook, type ReceivedStrokes, type WholeUniverse } from '../core/levels/received-bytes.js';
import { universesOf } from '../core/levels/slot-range.js';
import { UniverseMap } from '../core/levels/universe-map.js';

/**
 * Makes frames of received universes. Each holds every universe so far, so that skipping one loses nothing. They share
 * all but what has changed, so that the cost of a packet does not grow with the universes.
 */
export class ReceivedFrames {
  readonly #universes = new Map<number, WholeUniverse>();
  #packets = new UniverseMap<ReceivedLook>();
  #hasNews = false;
  #vacated: number[] = [];

  /** Gives a universe new levels, or with none lets it go. */
  set(universe: number, slots: Uint8Array | undefined): void {
    const channels = this.#universes.get(universe) ?? this.#add(universe);
    this.#packets = this.#packets.with(universe, slots && new ReceivedLook(channels, whole(slots)));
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
    const released = channelsOf(vacated.map((universe) => this.#universes.get(universe)!.layout));
    return frameOf({ ...recipe, vacated, released });
  }

  #add(universe: number): WholeUniverse {
    const layout = universeLayout(universe);
    const channels = { universe, layout, area: areasOf(layout)[0] };
    this.#universes.set(universe, channels);
    return channels;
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
