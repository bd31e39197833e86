/** The middle one of some numbers; of an even count, the higher of the two. There must be at least one. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}
