import { closeSync, openSync, writeFileSync } from 'node:fs';
import { fileError } from './file-error.js';

export interface OutputFile {
  readonly append: (text: string) => void;
  readonly close: () => void;
}

/** Creates a file. Text is with the system when `append` returns, so nothing queues up and a crash loses none. */
export function createFile(path: string, overwrite: boolean): OutputFile {
  function attempt<T>(work: () => T): T {
    try {
      return work();
    } catch (thrown) {
      throw fileError('write', path, thrown);
    }
  }

  const descriptor = attempt(() => openSync(path, overwrite ? 'w' : 'wx'));
  return {
    append: (text) => attempt(() => writeFileSync(descriptor, text)),
    close: () => attempt(() => closeSync(descriptor)),
  };
}
