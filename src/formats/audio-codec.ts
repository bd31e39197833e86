/** A kind of compressed sound. */
export type AudioCodec = 'MP3' | 'FLAC' | 'Ogg Vorbis';

/** Tells the kind of a file by its first bytes, and gives it without the tags in front. Undefined for other kinds. */
export function findAudioCodec(file: Uint8Array): { codec: AudioCodec; sound: Uint8Array } | undefined {
  let start = 0;
  const textAt = (at: number, size: number): string => String.fromCharCode(...file.subarray(at, at + size));
  while (textAt(start, 3) === 'ID3') {
    const size = file.subarray(start + 6, start + 10).reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
    const hasFooter = (file[start + 5] & 0x10) !== 0;
    start += 10 + size + (hasFooter ? 10 : 0);
  }
  // Taggers pad with zeros.
  while (file[start] === 0) start++;
  const sound = file.subarray(start);
  if (textAt(start, 4) === 'fLaC') return { codec: 'FLAC', sound };
  if (textAt(start, 4) === 'OggS') {
    const name = textAt(start + 27 + sound[26] + 1, 4);
    return name === 'vorb' ? { codec: 'Ogg Vorbis', sound } : name === 'FLAC' ? { codec: 'FLAC', sound } : undefined;
  }
  // Eleven set bits begin a frame. AAC has them too, but gives no layer.
  const isMpeg = sound[0] === 0xff && sound[1] >= 0xe0 && (sound[1] & 0x06) !== 0;
  return isMpeg ? { codec: 'MP3', sound } : undefined;
}
