/**
 * The text of a user's file, however it was saved: UTF-8 or UTF-16, with or without a byte-order mark, and with any
 * line endings, which become `\n`. `what` names the file in errors; `limit` is in bytes, or characters for a string.
 */
export function decodeText(what: string, file: string | ArrayBuffer | ArrayBufferView, limit: number): string {
  const size = typeof file === 'string' ? file.length : file.byteLength;
  if (size > limit) throw new RangeError(`The ${what} has ${size} bytes: the limit is ${limit}.`);
  const text = typeof file === 'string' ? file : decodeBytes(what, file);
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

function decodeBytes(what: string, file: ArrayBuffer | ArrayBufferView): string {
  const bytes = bytesOf(file);
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    const line = new TextDecoder(encoding).decode(bytes).split('\uFFFD', 1)[0].split('\n').length;
    throw new SyntaxError(`Line ${line} of the ${what} is not ${encoding.toUpperCase()}: save it as UTF-8.`, { cause });
  }
}

/** With no mark, UTF-16 shows by the zero byte in its first character. */
export function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? 'utf-16be' : 'utf-8';
}

/** A file's bytes, uncopied. */
export function bytesOf(file: ArrayBuffer | ArrayBufferView): Uint8Array {
  return ArrayBuffer.isView(file)
    ? new Uint8Array(file.buffer, file.byteOffset, file.byteLength)
    : new Uint8Array(file);
}

/** The start of a file as text, whatever its encoding. */
export function openingOf(file: string | ArrayBuffer | ArrayBufferView): string {
  if (typeof file === 'string') return file.slice(0, 8192);
  const bytes = bytesOf(file).subarray(0, 8192);
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

export function isZip(file: string | ArrayBuffer | ArrayBufferView): boolean {
  return openingOf(file).startsWith('PK\x03\x04');
}
