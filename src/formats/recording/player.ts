import type { Slot } from '../../core/levels/address.js';
import { ByteLook } from '../../core/levels/byte-look.js';
import { channelsOf } from '../../core/levels/channels.js';
import type { Recipe } from '../../core/levels/frame.js';
import { newLayout, type Layout } from '../../core/levels/layout.js';
import type { Look } from '../../core/levels/look.js';
import { millisAt, type Tick } from '../../time/tick.js';
import { Flashes } from './flashes.js';
import type { RecordingReader } from './recording.js';

type Runs = RecordingReader['runs'];

/** The levels at one time, and the channels on which they are a flash. */
interface Snapshot {
  readonly time: number;
  readonly runs: Runs;
  readonly flashing: Slot[];
}

/** Gives the frames of a recording for each tick of a clock. `origin` is the clock's time at which it begins. */
export function createPlayer(reader: RecordingReader, origin: number): (tick: Tick) => Recipe[] {
  const source = {};
  const looks = new WeakMap<Uint8Array, Look>();
  const layouts = new Map<Slot, Layout>();
  let flashes = new Flashes();
  let last = -Infinity;

  function layoutOf([first, { length }]: [Slot, Uint8Array]): Layout {
    if (layouts.get(first)?.slots.length !== length)
      layouts.set(first, newLayout(new Int32Array(length).map((_, i) => first + i)));
    return layouts.get(first)!;
  }

  function lookOf(run: [Slot, Uint8Array]): Look {
    const [, levels] = run;
    if (!looks.has(levels)) looks.set(levels, new ByteLook(layoutOf(run), levels));
    return looks.get(levels)!;
  }

  function frameAt(
    tick: Tick,
    time: number,
    runs: Runs,
    marks: Pick<Recipe, 'isEndState' | 'ended' | 'released'>,
  ): Recipe {
    const driven = [...runs].filter(([, levels]) => levels.length > 0);
    return {
      ...marks,
      time,
      millis: millisAt(tick, time),
      source,
      strokes: () => driven.map(lookOf),
    };
  }

  /**
   * Plays up to a tick, and gives an end state for the flashes on the way. Flashes that were lit together share one:
   * a frame holds every universe, so a frame for each universe's flash would cost the square of their number.
   */
  function playTo(tick: Tick): Recipe[] {
    const snapshots: Snapshot[] = [];
    reader.playTo(tick.time - origin, (first, levels, position) => {
      const before = reader.runs.get(first);
      const offsets = flashes.endedBy(first, before, levels, position);
      if (offsets.length > 0 && snapshots.at(-1)?.runs.get(first) !== before)
        snapshots.push({ time: last, runs: new Map(reader.runs), flashing: [] });
      for (const offset of offsets) snapshots.at(-1)!.flashing.push(first + offset);
      last = Math.max(last, origin + position);
    });
    return snapshots.map(({ time, runs, flashing }) =>
      frameAt(tick, time, runs, { isEndState: true, ended: [newLayout(new Int32Array(flashing).sort())] }),
    );
  }

  return (tick) => {
    const { time, second } = tick;
    const released = time < last ? channelsOf([...reader.runs].map(layoutOf)) : undefined;
    const isLeap = released !== undefined || time - Math.max(last, origin) > second;
    if (isLeap) {
      reader.seek(time - origin);
      flashes = new Flashes();
    }
    const frames = isLeap ? [] : playTo(tick);
    const { end, runs } = reader;
    const at = end === undefined ? time : Math.max(origin + end, last);
    last = time;
    if (runs.size > 0 || released?.isEmpty === false)
      frames.push(frameAt(tick, at, runs, { isEndState: end !== undefined, released }));
    return frames;
  };
}
