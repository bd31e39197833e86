import { slotOf } from '../../core/levels/address.js';
import { frameOf, type Frame, type Recipe } from '../../core/levels/frame.js';
import type { Layout } from '../../core/levels/layout.js';
import type { Look } from '../../core/levels/look.js';
import { unite } from '../../core/levels/stroke.js';
import { millisAt, type Tick } from '../../time/tick.js';
import { Flashes } from './flashes.js';
import type { ShowReader } from './reader.js';

/** Gives the frames of a show for each tick of a clock. `origin` is the clock's time at which the show begins. */
export function createPlayer(reader: ShowReader, origin: number): (tick: Tick) => Frame[] {
  const source = {};
  const looks = new WeakMap<Uint8Array, Look>();
  const layouts = new Map<number, Layout>();
  let flashes = new Flashes();
  let last = -Infinity;

  function layoutOf(universe: number, length: number): Layout {
    if (layouts.get(universe)?.slots.length !== length)
      layouts.set(universe, { slots: Int32Array.from({ length }, (_, i) => slotOf(universe, i + 1)) });
    return layouts.get(universe)!;
  }

  function lookOf([universe, levels]: [number, Uint8Array]): Look {
    if (!looks.has(levels))
      looks.set(levels, { layout: layoutOf(universe, levels.length), values: new Float64Array(levels) });
    return looks.get(levels)!;
  }

  function frameAt(tick: Tick, time: number, marks: Pick<Recipe, 'isEndState' | 'ended' | 'released'>): Frame {
    const universes = [...reader.universes].filter(([, levels]) => levels.length > 0);
    return frameOf({
      ...marks,
      time,
      millis: millisAt(tick, time),
      source: marks.released ? undefined : source,
      strokes: () => universes.map(lookOf),
    });
  }

  return (tick) => {
    const { time, second } = tick;
    const frames: Frame[] = [];
    const released =
      time < last ? unite([...reader.universes].map(([n, { length }]) => layoutOf(n, length))) : undefined;
    if (released || time - Math.max(last, origin) > second) {
      reader.seek(time - origin);
      flashes = new Flashes();
    } else {
      reader.playTo(time - origin, (universe, levels, position) => {
        const offsets = flashes.endedBy(universe, reader.universes.get(universe), levels, position);
        if (offsets.length > 0) {
          const slots = Int32Array.from(offsets, (offset) => slotOf(universe, offset + 1));
          frames.push(frameAt(tick, last, { isEndState: true, ended: [{ slots }] }));
        }
        last = Math.max(last, origin + position);
      });
    }
    const { end } = reader;
    const at = end === undefined ? time : Math.max(origin + end, last);
    last = time;
    if (reader.universes.size > 0 || released?.slots.length)
      frames.push(frameAt(tick, at, { isEndState: end !== undefined, released }));
    return frames;
  };
}
