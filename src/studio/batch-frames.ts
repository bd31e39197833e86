import { CHANNELS } from '../core/levels/address.js';
import { ByteLook } from '../core/levels/byte-look.js';
import { channelsOf, type Channels } from '../core/levels/channels.js';
import { frameOf, type Frame } from '../core/levels/frame.js';
import type { Layout } from '../core/levels/layout.js';
import type { Look } from '../core/levels/look.js';
import { universeLayout } from '../sources/received-frames.js';
import { timebase } from '../time/timebase.js';
import type { Batch } from './thread/requests.js';

/**
 * Turns batches into frames for a sink: their end states, and then the newest bytes. The first batch of a save is
 * `isWhole`: any universe that it lacks was another save's, and goes dark.
 */
export function batchFrames(): (batch: Batch, isWhole?: boolean) => Frame[] {
  const layouts = new Map<number, Layout>();
  const time = timebase();

  function lookOf(universe: number, bytes?: Uint8Array): Look {
    if (!layouts.has(universe)) layouts.set(universe, universeLayout(universe));
    return new ByteLook(layouts.get(universe)!, bytes ?? new Uint8Array(CHANNELS));
  }

  const frame = (looks: readonly Look[], millis: number, isEndState: boolean, cuts?: Channels): Frame =>
    frameOf({ time: millis, millis, isEndState, cuts, strokes: () => looks });

  return ({ endStates, universes }, isWhole = false) => {
    const numbers = new Set([...universes.keys(), ...(isWhole ? layouts.keys() : [])]);
    const newest = [...numbers].map((universe) => lookOf(universe, universes.get(universe)));
    const forced = endStates.map(({ look, millis, isCut }) =>
      frame([look], millis, true, isCut ? channelsOf([look]) : undefined),
    );
    return newest.length > 0 ? [...forced, frame(newest, time.now(), false)] : forced;
  };
}
