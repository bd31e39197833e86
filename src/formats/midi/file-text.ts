import { quote } from '../../core/check.js';

/** Text is decoded this many bytes at a time, which bounds the memory that taking its NULs out needs. */
const SLICE = 65_536;

/** Reads a file's text. The format names no encoding, but Windows-1252 with accents is almost never valid UTF-8. */
export function createTextReader(encoding: string | undefined): (bytes: Uint8Array) => string {
  const first = decoderOf(encoding ?? 'utf-8');
  const fallback = encoding === undefined ? decoderOf('windows-1252') : undefined;
  return (bytes) => {
    const text = first(bytes);
    return fallback && text.includes('\uFFFD') ? fallback(bytes) : text;
  };
}

function decoderOf(encoding: string): (bytes: Uint8Array) => string {
  let decoder: InstanceType<typeof TextDecoder>;
  try {
    decoder = new TextDecoder(encoding);
  } catch (cause) {
    const remedy = "one that TextDecoder knows, such as 'shift_jis' or 'windows-1251'";
    throw new RangeError(`The encoding of readMidiFile is ${quote(encoding)}: use ${remedy}.`, { cause });
  }
  return (bytes) => {
    let text = '';
    // Unless it is streaming, Node 20 takes Windows-1252 for Latin-1, which has no curly quotes or euro sign.
    for (let at = 0; at < bytes.length; at += SLICE) {
      text += decoder
        .decode(bytes.subarray(at, at + SLICE), { stream: true })
        .split('\0')
        .join('');
    }
    return text + decoder.decode();
  };
}
