import { printable, toError } from '../core/check.js';

const CAUSES: Record<string, string> = {
  EEXIST: 'it already exists. Choose another name, or ask to overwrite it',
  ENOENT: 'there is no such file or folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Check its owner and mode',
  ENOSPC: 'the disk is full. Free some space',
};

/** A failure of the file system, with its remedy. It keeps the system's `code`. */
function fileError(verb: 'read' | 'write', path: string, cause: unknown): Error {
  const { code, message } = toError(cause) as NodeJS.ErrnoException;
  const text = `Cannot ${verb} '${path}': ${CAUSES[code ?? ''] ?? message}.`;
  return Object.assign(new Error(printable(text), { cause }), { code });
}

/** Does some work on a file, and explains a failure. */
export function attempt<T>(verb: 'read' | 'write', path: string, work: () => T): T {
  try {
    return work();
  } catch (thrown) {
    throw fileError(verb, path, thrown);
  }
}
