import { universeKey } from '../core/levels/address.js';

/** A value for each universe, real or of virtual dimmers. A frame goes through them in order, which a `Map` scatters. */
export class ByUniverse<T> {
  readonly #values: T[] = [];

  get(number: number): T | undefined {
    return this.#values[universeKey(number)];
  }

  set(number: number, value: T): void {
    this.#values[universeKey(number)] = value;
  }

  values(): T[] {
    return Object.values(this.#values);
  }
}
