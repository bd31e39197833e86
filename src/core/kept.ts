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

interface Store<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What a map has for a key. If it has nothing, `make` gives a value, and the map keeps that. */
export function getOrMake<Key, Value extends object>(
  map: Store<Key, Value>,
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function isSameList(list: readonly unknown[], other?: readonly unknown[]): boolean {
  if (list.length !== other?.length) return false;
  for (let i = 0; i < list.length; i++) if (list[i] !== other[i]) return false;
  return true;
}
