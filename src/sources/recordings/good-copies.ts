// The last version that opened well of each small recording. It plays on while a new version is being copied over it.
import type { FileVersion } from '../../io/file-version.js';

/** The most bytes of all the copies together. */
const MAX_BYTES = 2 ** 26;
/** Each copy counts as this many bytes more than it has, so that tiny files cannot pile up without end. */
const OVERHEAD = 65_536;

/** By their `RecordingFile`, with the most recently opened last. */
const copies = new Map<object, FileVersion>();

export function goodCopyOf(file: object): FileVersion | undefined {
  return copies.get(file);
}

/** Takes the place of the file's earlier copy, and drops the oldest of others to make room. A large file is not kept. */
export function keepGoodCopy(file: object, version: FileVersion): void {
  copies.delete(file);
  if (version.isCopy) copies.set(file, version);
  let total = [...copies.values()].reduce((sum, { size }) => sum + size + OVERHEAD, 0);
  for (const [oldest, { size }] of copies) {
    if (total <= MAX_BYTES) return;
    total -= size + OVERHEAD;
    copies.delete(oldest);
  }
}
