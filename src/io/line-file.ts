import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { encodingOf } from '../core/text.js';
import { fileError } from './file-error.js';

const CHUNK = 65_536;
const [LF, CR] = [10, 13];

export interface LineFile {
  /** In bytes. */
  readonly size: number;
  /** The line at a byte offset, and the offset of the next. A line over the limit is cut one character past it. */
  readonly lineAt: (offset: number) => { text: string; next: number; isEnded: boolean };
  readonly close: () => void;
}

/** Opens a text file in UTF-8 or UTF-16, with any line endings, to read lines of up to `limit` characters anywhere. */
export function openLineFile(path: string, limit: number): LineFile {
  const chunk = Buffer.alloc(CHUNK);
  let [descriptor, size, from, length] = [-1, 0, 0, 0];

  function load(offset: number): void {
    [from, length] = [offset, readSync(descriptor, chunk, 0, CHUNK, offset)];
  }

  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error('it is a folder, a pipe or a device. Name a file');
    [descriptor, size] = [openSync(path, 'r'), stats.size];
    load(0);
  } catch (thrown) {
    if (descriptor >= 0) closeSync(descriptor);
    throw fileError('read', path, thrown);
  }

  const encoding = encodingOf(chunk.subarray(0, length));
  const decoder = new TextDecoder(encoding);
  const width = encoding === 'utf-8' ? 1 : 2;
  const unitAt = (i: number): number =>
    width === 1 ? chunk[i] : encoding === 'utf-16le' ? chunk.readUInt16LE(i) : chunk.readUInt16BE(i);

  return {
    size,
    lineAt(offset) {
      const needed = Math.min(offset + (limit + 2) * width, size);
      if (offset < from || needed > from + length) load(offset);
      const [start, last] = [offset - from, Math.min(length, size - from) - width];
      let end = start;
      while (end <= last && end - start <= limit * width && unitAt(end) !== LF && unitAt(end) !== CR) end += width;
      const isEnded = end <= last;
      const isPair = end + width <= last && unitAt(end) === CR && unitAt(end + width) === LF;
      // Streaming holds back a character that the end of the file cuts in two.
      const text = decoder.decode(chunk.subarray(start, end), { stream: !isEnded });
      if (!isEnded) decoder.decode();
      return { text, next: isEnded ? from + end + (isPair ? 2 : 1) * width : size, isEnded };
    },
    close: () => closeSync(descriptor),
  };
}
