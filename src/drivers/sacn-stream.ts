import type { Allocate } from '../core/allocator.js';
import {
  createSacnData,
  createSacnPriorities,
  updateSacnData,
  updateSacnPriorities,
  type SacnSender,
} from '../protocols/sacn/encode.js';
import { sacnGroup } from '../protocols/sacn/packet.js';

/** Priorities go with this many writes at the start, so that one lost packet does not give away other channels. */
const FIRST_WRITES = 4;
/** Then after this many milliseconds, which is with each keep-alive. Receivers forget them after 2.5 s. */
const PRIORITIES_INTERVAL = 700;

/** One universe of an sACN driver. It outlives a reopening, so its sequence number never steps back. */
export class SacnStream {
  /** Its number on the wire. */
  readonly universe: number;
  readonly group: string;
  readonly packet: Uint8Array;
  readonly #priorities?: Uint8Array;
  #writes = 0;
  #prioritiesDue = -Infinity;

  constructor(sender: SacnSender, universe: number, allocate: Allocate, priorities?: Uint8Array) {
    this.universe = universe;
    this.group = sacnGroup(universe);
    this.packet = allocate(createSacnData(sender, universe));
    this.#priorities = priorities && createSacnPriorities(sender, universe, priorities);
  }

  /** Whether it has been sent since it last ended. */
  get isLive(): boolean {
    return this.#writes > 0;
  }

  /** For a new opening: the first writes of the last may all have been lost. */
  restart(): void {
    this.#writes = Math.min(this.#writes, 1);
  }

  /** Adds the packets of one write. Priorities go first, so that no receiver takes the levels for a whole universe. */
  write(slots: Uint8Array, packets: Uint8Array[], groups?: string[]): void {
    this.#writes++;
    if (this.#priorities && (this.#writes <= FIRST_WRITES || performance.now() >= this.#prioritiesDue)) {
      this.#prioritiesDue = performance.now() + PRIORITIES_INTERVAL;
      updateSacnPriorities(this.#priorities, this.packet);
      packets.push(this.#priorities);
      groups?.push(this.group);
    }
    updateSacnData(this.packet, slots);
    packets.push(this.packet);
    groups?.push(this.group);
  }

  end(): void {
    this.#writes = 0;
  }
}
