// A file may be replaced while it plays. `mv new old` does no harm to the open file, but `cp new old` empties it first.
// So a small file is read whole, and a large one can tell that it has been written over.
import { fstatSync, statSync, type Stats } from 'node:fs';
import { openFile, type InputFile } from './input-file.js';

/** A file of up to this many bytes is read whole. */
const MAX_COPIED = 2 ** 23;

/** A file as it was when it was opened. */
export interface FileVersion extends InputFile {
  readonly stamp: string;
  /** Whether it is in memory, and so may be read after `close`. */
  readonly isCopy: boolean;
  /** Whether its bytes are no longer those that it had. Bytes added to its end do not count. */
  readonly isOverwritten: () => boolean;
}

/** Differs whenever a file has been saved. */
export function stampFrom(stats: Stats | undefined): string {
  return stats ? `${stats.ino}-${stats.size}-${stats.mtimeMs}-${stats.ctimeMs}` : 'absent';
}

export function stampNow(path: string): string {
  try {
    return stampFrom(statSync(path));
  } catch {
    return stampFrom(undefined);
  }
}

export function openVersion(path: string): FileVersion {
  const file = openFile(path);
  const opened = fstatSync(file.descriptor);
  const stamp = stampFrom(opened);
  if (file.size > MAX_COPIED) {
    const isOverwritten = (): boolean => {
      const { mtimeMs, size } = fstatSync(file.descriptor);
      return mtimeMs !== opened.mtimeMs && size <= opened.size;
    };
    return { ...file, stamp, isCopy: false, isOverwritten };
  }
  try {
    const bytes = file.read(0, file.size);
    const read = (offset: number, length: number): Buffer => bytes.subarray(offset, offset + length);
    return { size: bytes.length, read, close() {}, stamp, isCopy: true, isOverwritten: () => false };
  } finally {
    file.close();
  }
}
