import type { Observable } from 'rxjs';
import type { Pacing } from '../core/pacing.js';

export type { Pacing };

/** When a driver's call is done: at once, when the promise settles, or when the Observable completes. */
export type Done = void | PromiseLike<unknown> | Observable<unknown>;

/** What a sink tells of a write. Most drivers need none of it. */
export interface WriteInfo {
  /** Whether it carries the end of a step. */
  readonly hasEndState: boolean;
  /** The universes that an input has let go, and that nothing else drives. A driver may stop sending them. */
  readonly vacant?: ReadonlySet<number>;
  /** @internal The universe of the show that a route has renumbered as 1. */
  readonly first?: number;
}

/**
 * One device. It encodes and sends; the sink paces it, keeps it alive and reopens it.
 * A driver can be opened again after a close, and a close may come at any moment, even after a failed open.
 */
export interface Driver extends Pacing {
  /** What errors and `status$` call the device. */
  readonly name?: string;
  /** Gets the device ready. A failure should say the cause and the remedy; the sink adds the name. */
  open?(): Done;
  /**
   * Sends the universes that are due, numbered from 1, in ascending order. Each has 512 bytes, index 0 being
   * channel 1, which stay untouched until the write is done. A failure means that the device is lost.
   */
  write(universes: ReadonlyMap<number, Uint8Array>, info?: WriteInfo): Done;
  /** Releases the device. */
  close?(): Done;
}
