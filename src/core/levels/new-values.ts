// A large rig needs hundreds of small arrays in each frame, and making one takes longer than filling it. So they are cut
// from blocks. An array keeps its whole block alive, which is why the blocks are small. All sizes here are in bytes.

const BLOCK = 32_768;
/** V8 keeps an array of up to this size on its own heap, where it is quick to make. */
const TINY = 64;

let block = new ArrayBuffer(0);
let used = BLOCK;

/** Zeros, for the levels of a frame. */
export function newValues(count: number): Float64Array {
  const start = reserve(8 * count);
  return start < 0 ? new Float64Array(count) : new Float64Array(block, start, count);
}

/** Zeros, for the components of a `PackedLook`. */
export function newComponents(count: number): Uint16Array {
  const start = reserve(8 * ((count + 3) >> 2));
  return start < 0 ? new Uint16Array(count) : new Uint16Array(block, start, count);
}

/** Where in the block an array may start, or -1 if it is better off by itself. `size` is a multiple of 8. */
function reserve(size: number): number {
  if (size <= TINY || size > BLOCK / 4) return -1;
  if (used + size > BLOCK) {
    block = new ArrayBuffer(BLOCK);
    used = 0;
  }
  used += size;
  return used - size;
}
