import { CHANNELS, type Slot } from '../../core/levels/address.js';

/** A level held for this many milliseconds is seen without help. Also the least time between a channel's marks. */
const BRIEF = 100;

interface Motion {
  readonly directions: Int8Array;
  readonly changedAt: Float64Array;
  /** Each channel's peaks, then each channel's dips. */
  readonly markedAt: Float64Array;
}

/**
 * A recording has no end states, so this finds the levels that must be seen: brief peaks and dips. A channel gets at
 * most ten of each a second, which a wire can carry without falling behind.
 */
export class Flashes {
  readonly #motions = new Map<Slot, Motion>();

  /** The offsets, in the run that begins at `first`, of the channels whose level `before` is a flash that now ends. */
  endedBy(first: Slot, before: Uint8Array | undefined, after: Uint8Array, time: number): number[] {
    const { directions, changedAt, markedAt } = this.#motionOf(first);
    const offsets: number[] = [];
    for (let i = 0; i < after.length; i++) {
      const direction = Math.sign(after[i] - (before?.[i] ?? 0));
      if (direction === 0) continue;
      const mark = direction < 0 ? i : CHANNELS + i;
      if (direction === -directions[i] && time - changedAt[i] < BRIEF && time - markedAt[mark] >= BRIEF) {
        offsets.push(i);
        markedAt[mark] = time;
      }
      directions[i] = direction;
      changedAt[i] = time;
    }
    return offsets;
  }

  #motionOf(first: Slot): Motion {
    const motion = this.#motions.get(first) ?? {
      directions: new Int8Array(CHANNELS),
      changedAt: new Float64Array(CHANNELS),
      markedAt: new Float64Array(2 * CHANNELS).fill(-Infinity),
    };
    this.#motions.set(first, motion);
    return motion;
  }
}
