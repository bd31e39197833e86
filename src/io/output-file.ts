import { closeSync, ftruncateSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { attempt } from './file-error.js';
import { readAt } from './input-file.js';

export interface OutputFile {
  readonly append: (text: string) => void;
  readonly write: (offset: number, bytes: Uint8Array) => void;
  /** Only of a file that was created to be read back. */
  readonly read: (offset: number, length: number) => Uint8Array;
  readonly truncate: (size: number) => void;
  readonly close: () => void;
}

/** Creates a file. What is written is with the system when the call returns, so nothing queues up and a crash loses none. */
export function createFile(path: string, overwrite: boolean, isReadBack = false): OutputFile {
  const writing = <T>(work: () => T): T => attempt('write', path, work);
  const descriptor = writing(() => openSync(path, `${overwrite ? 'w' : 'wx'}${isReadBack ? '+' : ''}`));
  return {
    append: (text) => writing(() => writeFileSync(descriptor, text)),
    write: (offset, bytes) =>
      writing(() => {
        for (let done = 0; done < bytes.length;)
          done += writeSync(descriptor, bytes, done, bytes.length - done, offset + done);
      }),
    read: (offset, length) => writing(() => readAt(descriptor, offset, length)),
    truncate: (size) => writing(() => ftruncateSync(descriptor, size)),
    close: () => writing(() => closeSync(descriptor)),
  };
}
