// A large rig needs hundreds of small arrays in each frame, and making one takes longer than filling it. So they are cut
// from blocks. An array keeps its whole block alive, which is why the blocks are small.

const BLOCK = 4096;
/** V8 keeps an array of up to this many numbers on its own heap, where it is quick to make. */
const TINY = 8;

let block = new ArrayBuffer(0);
let used = BLOCK;

/** Zeros, for the levels of a frame. */
export function newValues(count: number): Float64Array {
  if (count <= TINY || count > BLOCK / 4) return new Float64Array(count);
  if (used + count > BLOCK) {
    block = new ArrayBuffer(BLOCK * Float64Array.BYTES_PER_ELEMENT);
    used = 0;
  }
  const values = new Float64Array(block, used * Float64Array.BYTES_PER_ELEMENT, count);
  used += count;
  return values;
}
