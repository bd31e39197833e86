import { CHANNELS } from '../core/levels/address.js';
import { MAX_PRIORITY } from './sacn/packet.js';

/** One source's part in the merge of a universe. */
export interface SourceLevels {
  /** From channel 1 on. If there are fewer than 512, the source does not drive the rest. */
  readonly levels: Uint8Array;
  readonly priority: number;
  /** One for each channel, in place of `priority`. 0, or none, means that the source does not drive that channel. */
  readonly priorities?: Uint8Array;
}

/** A universe's levels, which must not be changed, and the highest priority among them. Valid until the next packet. */
export interface Merged {
  readonly levels: Uint8Array;
  readonly priority: number;
}

/** Each channel goes to the highest priority, and among equals to the highest level. One that none drives is 0. */
export function mergeSources(sources: readonly SourceLevels[]): Merged {
  if (sources.length === 1 && !sources[0].priorities) return sources[0];
  const merged = new Uint8Array(CHANNELS);
  const winning = new Uint8Array(CHANNELS);
  let highest = 0;
  for (const { levels, priority, priorities } of sources) {
    for (let i = 0; i < levels.length; i++) {
      if (priorities && !(i < priorities.length && priorities[i] > 0)) continue;
      const rank = priorities ? Math.min(priorities[i], MAX_PRIORITY) : priority;
      if (rank < winning[i]) continue;
      if (rank > winning[i] || levels[i] > merged[i]) merged[i] = levels[i];
      winning[i] = rank;
      highest = Math.max(highest, rank);
    }
  }
  return { levels: merged, priority: highest };
}
