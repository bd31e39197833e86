import { encodingOf } from '../core/text.js';
import type { InputFile } from './input-file.js';

const CHUNK = 65_536;
const [LF, CR] = [10, 13];

export interface LineFile {
  /** In bytes. */
  readonly size: number;
  /** The line at a byte offset, and the offset of the next. A line over the limit is cut one character past it. */
  readonly lineAt: (offset: number) => { text: string; next: number; isEnded: boolean };
}

/** Reads a text file in UTF-8 or UTF-16, with any line endings, as lines of up to `limit` characters anywhere. */
export function linesOf({ size, read }: InputFile, limit: number): LineFile {
  let from = 0;
  let chunk = read(0, CHUNK);
  const encoding = encodingOf(chunk);
  const decoder = new TextDecoder(encoding);
  const width = encoding === 'utf-8' ? 1 : 2;
  const unitAt = (i: number): number =>
    width === 1 ? chunk[i] : encoding === 'utf-16le' ? chunk.readUInt16LE(i) : chunk.readUInt16BE(i);

  return {
    size,
    lineAt(offset) {
      const needed = Math.min(offset + (limit + 2) * width, size);
      if (offset < from || needed > from + chunk.length) {
        from = offset;
        chunk = read(offset, CHUNK);
      }
      const [start, last] = [offset - from, Math.min(chunk.length, size - from) - width];
      let end = start;
      while (end <= last && end - start <= limit * width && unitAt(end) !== LF && unitAt(end) !== CR) end += width;
      const isEnded = end <= last;
      const isPair = end + width <= last && unitAt(end) === CR && unitAt(end + width) === LF;
      // Streaming holds back a character that the end of the file cuts in two.
      const text = decoder.decode(chunk.subarray(start, end), { stream: !isEnded });
      if (!isEnded) decoder.decode();
      return { text, next: isEnded ? from + end + (isPair ? 2 : 1) * width : size, isEnded };
    },
  };
}
