/**
 * A 64-bit hash of all the bytes that it has been given, the same on every machine. It tells two shows apart, and is no
 * defence against forgery. Each step can be undone, so a change to a single byte always changes the value.
 */
export class Fingerprint {
  #low = 0x243f6a88;
  #high = 0x13198a2e;

  /** Never 0, which in a header means that the file has no identifier. */
  get value(): bigint {
    return (BigInt(this.#high >>> 0) << 32n) | BigInt(this.#low >>> 0) || 1n;
  }

  add(bytes: Uint8Array): void {
    let low = this.#low;
    let high = this.#high;
    // The length goes in last, so that the same bytes in frames of another width give another value.
    for (let i = 0; i <= bytes.length; i++) {
      const mixed = Math.imul(low ^ (i < bytes.length ? bytes[i] : i), 0x9e3779b1);
      low = (high + (mixed ^ (mixed >>> 15))) | 0;
      high = mixed;
    }
    this.#low = low;
    this.#high = high;
  }
}
