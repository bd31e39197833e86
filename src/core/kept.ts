/** A value, and the things that it was worked out from. */
export class Kept<T> {
  #causes?: readonly unknown[];
  #value?: T;

  /** The same value as last time if each cause is the very same as last time; else `make` gives a new one. */
  get(causes: readonly unknown[], make: (last: T | undefined) => T): T {
    if (!isSameList(causes, this.#causes)) {
      this.#value = make(this.#value);
      this.#causes = causes;
    }
    return this.#value as T;
  }
}

export function isSameList(list: readonly unknown[], other?: readonly unknown[]): boolean {
  if (list.length !== other?.length) return false;
  for (let i = 0; i < list.length; i++) if (list[i] !== other[i]) return false;
  return true;
}
