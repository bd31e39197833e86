import { CHANNELS } from '../core/levels/address.js';
import { ByteLook } from '../core/levels/byte-look.js';
import { NO_CHANNELS, type Channels } from '../core/levels/channels.js';
import { frameOf, type Frame } from '../core/levels/frame.js';
import type { Layout } from '../core/levels/layout.js';
import type { Look } from '../core/levels/look.js';
import { universeLayout } from '../sources/received-frames.js';
import { timebase } from '../time/timebase.js';
import { ByteMaster } from './byte-master.js';
import type { Batch, Intensity } from './thread/requests.js';

const DARK = new Uint8Array(CHANNELS);

/** A universe as the show's thread last finished it. */
interface Finished {
  readonly layout: Layout;
  bytes: Uint8Array;
  pairs?: Int16Array;
}

/** Turns batches into frames for a sink. It keeps their last bytes, so that a master works on those with no thread. */
export class BatchFrames {
  readonly #universes = new Map<number, Finished>();
  readonly #time = timebase();
  #master = new ByteMaster();
  #gain = 1;

  /** The first batch of a save. Any universe that it lacks was another save's, and goes dark. */
  takeFirst(batch: Batch, gain: number, intensity?: Intensity): Frame[] {
    this.#master = new ByteMaster(intensity);
    for (const finished of this.#universes.values()) {
      finished.bytes = DARK;
      finished.pairs = undefined;
    }
    this.#gain = NaN;
    return this.take(batch, gain);
  }

  /** The end states of a batch, and then its newest bytes, all with their intensity times `gain`. */
  take({ endStates, universes, pairs }: Batch, gain: number): Frame[] {
    for (const [number, bytes] of universes) {
      const layout = this.#universes.get(number)?.layout ?? universeLayout(number);
      this.#universes.set(number, { layout, bytes, pairs: pairs.get(number) });
    }
    const changed = gain === this.#gain ? universes : this.#universes;
    this.#gain = gain;
    const frames = endStates.map(({ forced, millis, isCut }) => {
      const looks = forced.map(({ universe, bytes }) => this.#lookOf(universe, bytes));
      return frame(looks, millis, NO_CHANNELS.withAreas(forced), isCut);
    });
    const newest = [...changed.keys()].map((universe) => this.#lookOf(universe));
    return newest.length > 0 ? [...frames, frame(newest, this.#time.now())] : frames;
  }

  /** The last bytes again, if the gain has changed. A blackout going on or off is an end state. */
  rescale(gain: number, blackout?: 'on' | 'off'): Frame[] {
    if (gain === this.#gain && !blackout) return [];
    this.#gain = gain;
    const lit = [...this.#universes.keys()].flatMap((universe) => {
      const bits = this.#master.bitsIn(universe);
      return bits ? { universe, bits } : [];
    });
    if (lit.length === 0) return [];
    const looks = lit.map(({ universe }) => this.#lookOf(universe));
    return [frame(looks, this.#time.now(), blackout && NO_CHANNELS.withAreas(lit), blackout === 'on')];
  }

  #lookOf(universe: number, given?: Uint8Array): Look {
    const { layout, bytes, pairs } = this.#universes.get(universe)!;
    return new ByteLook(layout, this.#master.scale(universe, given ?? bytes, this.#gain, pairs));
  }
}

function frame(looks: readonly Look[], millis: number, forced?: Channels, isCut = false): Frame {
  const marks = { isEndState: forced !== undefined, ended: forced?.layouts(), cuts: isCut ? forced : undefined };
  return frameOf({ time: millis, millis, strokes: () => looks, ...marks });
}
