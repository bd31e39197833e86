import { DIMMER_UNIVERSES, isDimmerUniverse } from '../core/levels/address.js';

/** A value for each universe, real or of virtual dimmers. A frame goes through them in order, which a `Map` scatters. */
export class ByUniverse<T> {
  readonly #real: T[] = [];
  readonly #dimmers: T[] = [];

  get(number: number): T | undefined {
    return isDimmerUniverse(number) ? this.#dimmers[number - DIMMER_UNIVERSES - 1] : this.#real[number - 1];
  }

  set(number: number, value: T): void {
    if (isDimmerUniverse(number)) this.#dimmers[number - DIMMER_UNIVERSES - 1] = value;
    else this.#real[number - 1] = value;
  }

  values(): T[] {
    return [...Object.values(this.#real), ...Object.values(this.#dimmers)];
  }
}
