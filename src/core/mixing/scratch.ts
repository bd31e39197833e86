// Room to work in while one page is blended. A new array for each layer of each frame costs more than the mixing.
// Nothing that is made here may become part of a frame.

let block = new Float64Array();
let used = 0;

/** Room for some numbers, with anything in it. It is valid until `clearScratch`. */
export function scratch(size: number): Float64Array {
  if (used + size > block.length) {
    block = new Float64Array(2 * (block.length + size));
    used = 0;
  }
  return block.subarray(used, (used += size));
}

export function clearScratch(): void {
  used = 0;
}
