import { CHANNELS } from '../../core/levels/address.js';
import { isFine, otherHalf } from '../../core/levels/layout.js';

/**
 * Turns the levels of a universe, which change at any time, into evenly spaced frames. A peak or dip that falls between
 * two frames takes the next one, so a flash is seen however short it is. At most two wait on a channel, so that a strobe
 * which is faster than the frames does not fall behind.
 */
export class FrameSampler {
  readonly #bytes = new Uint8Array(CHANNELS);
  #pairs?: Int16Array;
  /** As last settled, and as last taken. A 16-bit pair has its whole value on the coarse half. */
  readonly #levels = new Uint16Array(CHANNELS);
  readonly #taken = new Uint16Array(CHANNELS);
  readonly #directions = new Int8Array(CHANNELS);
  /** By offset: the peaks and dips that no frame has had yet. */
  readonly #waiting = new Map<number, number[]>();
  #isSettled = true;

  /** Whether the next frame would differ from the last. */
  get hasNews(): boolean {
    return this.#waiting.size > 0 || this.#levels.some((level, i) => level !== this.#taken[i]);
  }

  /** Levels that are replaced before they settle count for nothing, as when two streams drive one channel. */
  set(bytes: Uint8Array, pairs?: Int16Array): void {
    this.#bytes.set(bytes);
    this.#pairs = pairs;
    this.#isSettled = false;
  }

  settle(): void {
    if (this.#isSettled) return;
    this.#isSettled = true;
    for (let i = 0; i < CHANNELS; i++) {
      const pair = this.#pairs?.[i] ?? 0;
      if (isFine(pair)) continue;
      const level = pair === 0 ? this.#bytes[i] : this.#bytes[i] * 256 + this.#bytes[otherHalf(i, pair)];
      const direction = Math.sign(level - this.#levels[i]);
      if (direction === 0) continue;
      if (direction === -this.#directions[i]) this.#keepTurn(i, direction < 0 ? Math.max : Math.min);
      this.#directions[i] = direction;
      this.#levels[i] = level;
    }
  }

  /** Fills in the next frame, from the levels that have settled. */
  take(bytes: Uint8Array): void {
    this.#taken.set(this.#levels);
    for (const [i, turns] of this.#waiting) {
      this.#taken[i] = turns.shift()!;
      if (turns.length === 0) this.#waiting.delete(i);
    }
    bytes.set(this.#taken.subarray(0, bytes.length));
    this.#pairs?.forEach((pair, i) => {
      if (pair !== 0) bytes[i] = isFine(pair) ? this.#taken[otherHalf(i, pair)] & 255 : this.#taken[i] >> 8;
    });
  }

  #keepTurn(i: number, further: (a: number, b: number) => number): void {
    const level = this.#levels[i];
    const turns = this.#waiting.get(i);
    if (turns) this.#waiting.set(i, turns.length < 2 ? [turns[0], level] : [further(turns[0], level)]);
    else if (level !== this.#taken[i]) this.#waiting.set(i, [level]);
  }
}
