/** The bytes to which the heap may grow; Infinity in a browser, which does not say. */
export function heapSize(): number {
  // Not an import, so that a web page can be bundled with this.
  return globalThis.process?.getBuiltinModule?.('node:v8').getHeapStatistics().heap_size_limit ?? Infinity;
}
