import { findMpegStart } from './mpeg-frames.js';
import { oggBody } from './ogg-pages.js';

/** A kind of compressed sound. */
export type AudioCodec = 'MP3' | 'FLAC' | 'Ogg Vorbis';

/** Sound that can be decoded, without the tags and stray bytes in front of it. */
export interface CodedSound {
  readonly codec: AudioCodec;
  readonly sound: Uint8Array;
}

/** Kinds of file that are not read, by their first bytes as text. Some may hold MP3 frames, but among other data. */
const OTHER_KINDS: readonly (readonly [string, RegExp])[] = [
  ['Opus', /^OggS.*OpusHead|^.E\xdf\xa3.*A_OPUS/s],
  ['MP4 or M4A', /^....(ftyp|moov|mdat)/s],
  ['Matroska or WebM', /^.E\xdf\xa3/s],
  ['AIFF', /^FORM....AIF/s],
  ['AVI', /^RIFF....AVI /s],
  ['WMA', /^0&\xb2u/],
  ['Flash video', /^FLV/],
  ['Ogg with another codec', /^OggS/],
];
/** How many bytes of a file those patterns are tried on. */
const HEAD = 4096;

/** Tells the kind of a file by its first bytes. For one that is not read, gives the name of its kind, if that is known. */
export function findAudioCodec(file: Uint8Array): CodedSound | { readonly otherKind?: string } {
  const sound = withoutTags(file);
  const head = textAt(sound, 0, HEAD);
  if (head.startsWith('fLaC')) return { codec: 'FLAC', sound };
  if (head.startsWith('OggS')) {
    const name = textAt(oggBody(sound), 1, 4);
    if (name === 'vorb') return { codec: 'Ogg Vorbis', sound };
    if (name === 'FLAC') return { codec: 'FLAC', sound };
  }
  // The untouched file is tried too: MP4 begins with zeros, which `withoutTags` takes for padding.
  const heads = [head, textAt(file, 0, HEAD)];
  const otherKind = OTHER_KINDS.find(([, pattern]) => heads.some((text) => pattern.test(text)))?.[0];
  if (otherKind) return { otherKind };
  const start = findMpegStart(sound);
  if (start !== undefined) return { codec: 'MP3', sound: sound.subarray(start) };
  const isAac = sound[0] === 0xff && (sound[1] & 0xf6) === 0xf0;
  return isAac ? { otherKind: 'AAC' } : {};
}

function withoutTags(file: Uint8Array): Uint8Array {
  let start = 0;
  while (textAt(file, start, 3) === 'ID3') {
    const size = file.subarray(start + 6, start + 10).reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
    const hasFooter = (file[start + 5] & 0x10) !== 0;
    start += 10 + size + (hasFooter ? 10 : 0);
  }
  // Taggers pad with zeros.
  while (file[start] === 0) start++;
  return file.subarray(start);
}

function textAt(bytes: Uint8Array, at: number, size: number): string {
  return String.fromCharCode(...bytes.subarray(at, at + size));
}
