/** What a driver's `write` takes, from `{ universe: { channel: level } }`. */
export function universes(levels: Record<number, Record<number, number>>) {
  return new Map(
    Object.entries(levels).map(([universe, channels]) => [
      Number(universe),
      Uint8Array.from({ length: 512 }, (_, index) => channels[index + 1] ?? 0),
    ]),
  );
}
