import type { RecordingDriver } from 'rx-dmx/testing';

/** The bytes of a universe, counted from 1, at a time in milliseconds. */
export type Reader = (time: number, universe: number) => Uint8Array | undefined;

export const timesOf = (table: Record<number, string>) => Object.keys(table).map(Number);

/** Reads what was last written to a driver. */
export function onWire({ writes }: RecordingDriver): Reader {
  return (time, universe) =>
    writes.findLast((write) => write.time <= time && write.universes.has(universe))?.universes.get(universe);
}

/** A table from each time to the bytes of some ranges, such as '2/1-3'. A row reads '255 0 0 | 128'. */
export function bytesAt(read: Reader, ranges: string[], times: number[]) {
  function row(time: number) {
    const cells = ranges.map((range) => {
      const [universe, first, last] = range.split(/[/-]/).map(Number);
      return (
        read(time, universe)
          ?.subarray(first - 1, last)
          .join(' ') ?? 'nothing'
      );
    });
    return cells.join(' | ');
  }
  return Object.fromEntries(times.map((time) => [time, row(time)]));
}
