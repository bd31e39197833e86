import type { Observable } from 'rxjs';
import type { Frame } from 'rx-dmx';
import { FPS } from '../protocol.js';

/** The milliseconds of a frame. */
export const STEP = 1000 / FPS;

/** A show written twice: with the library, and as a hand loop over typed arrays that gives the same bytes. */
export interface Show {
  /** The channels of all its universes, end to end. */
  readonly channels: number;
  readonly frames: number;
  build(clock$: Observable<number>): Observable<Frame>;
  /** What the operator does just after the tick of this frame. */
  act?(frame: number): void;
  /** Writes the bytes of this frame. It is called for each frame in order. */
  hand(frame: number, bytes: Uint8Array): void;
}
