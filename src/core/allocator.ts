const MAX_BLOCK = 2 ** 19;

/** Copies bytes to a place of their own. */
export type Allocate = (bytes: Uint8Array) => Uint8Array;

/**
 * Puts each copy beside the last, in blocks that grow with the need.
 * A frame of thousands of universes mostly waits for memory, unless they lie in the order in which it reads them.
 */
export function allocator(): Allocate {
  let block = new Uint8Array();
  let used = 0;
  return (bytes) => {
    if (used + bytes.length > block.length) {
      block = new Uint8Array(Math.min(2 * block.length, MAX_BLOCK) + bytes.length);
      used = 0;
    }
    block.set(bytes, used);
    return block.subarray(used, (used += bytes.length));
  };
}
