import { CHANNELS } from '../core/levels/address.js';
import { isFine, otherHalf } from '../core/levels/layout.js';

/** A universe's bytes, and the same memory four at a time. */
export interface Words {
  readonly bytes: Uint8Array;
  readonly words: Int32Array;
}

export function newWords(from?: Uint8Array): Words {
  const bytes = from?.slice() ?? new Uint8Array(CHANNELS);
  return { bytes, words: new Int32Array(bytes.buffer) };
}

/** Every second byte of a word, and 128 in each of them. */
const [EVEN_BYTES, HALVES] = [0x00ff_00ff, 0x0080_0080];

/** Multiplies virtual dimmers in: each byte becomes its product with its dimmer over 255, rounded. */
export function dim(product: Words, levels: Words, dimmers: Words, pairs?: Int16Array): void {
  const products = product.words;
  const fours = levels.words;
  const dimmerFours = dimmers.words;
  for (let word = 0; word < CHANNELS / 4; word++) {
    const four = fours[word];
    const dimmer = dimmerFours[word] & 255;
    if (four === 0) products[word] = 0;
    else if (dimmerFours[word] === Math.imul(dimmer, 0x0101_0101)) {
      // Neighbouring channels mostly share a dimmer, and two of them then fit into one multiplication.
      products[word] = scaledTwo(four & EVEN_BYTES, dimmer) | (scaledTwo((four >>> 8) & EVEN_BYTES, dimmer) << 8);
    } else {
      for (let i = 4 * word; i < 4 * word + 4; i++) product.bytes[i] = scaledTwo(levels.bytes[i], dimmers.bytes[i]);
    }
  }
  if (pairs) dimPairs(product.bytes, levels.bytes, dimmers.bytes, pairs);
}

/** Adding a number's own top byte to it turns a shift by 8 into an exact division by 255. */
function scaledTwo(bytes: number, dimmer: number): number {
  const sum = (Math.imul(bytes, dimmer) + HALVES) | 0;
  return ((sum + ((sum >>> 8) & EVEN_BYTES)) >>> 8) & EVEN_BYTES;
}

/** A 16-bit pair is scaled as one value. Scaled byte by byte, a rising colour would fall each time it carried. */
function dimPairs(product: Uint8Array, bytes: Uint8Array, dimmers: Uint8Array, pairs: Int16Array): void {
  for (let coarse = 0; coarse < CHANNELS; coarse++) {
    if (pairs[coarse] === 0 || isFine(pairs[coarse])) continue;
    const fine = otherHalf(coarse, pairs[coarse]);
    const whole = Math.round(((bytes[coarse] * 256 + bytes[fine]) * dimmers[coarse]) / 255);
    product[coarse] = whole >> 8;
    product[fine] = whole & 255;
  }
}
