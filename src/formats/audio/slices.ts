import type { CodedSound } from './codec.js';
import { isOggPage, oggBody, oggSlices } from './ogg-pages.js';

/** A show that is running gets a turn after at most this many bytes, or one Ogg page. */
const SLICE = 16_384;
/** The most frames in a slice. A FLAC frame of silence takes some 20 bytes, and may decode to 2 MB. */
const FLAC_FRAMES = 4;
/** The most packets in a slice, times their channels. A Vorbis packet of one byte may decode to 16 kB a channel. */
const VORBIS_BLOCKS = 2048;
/** Where the first packet of Vorbis gives the count of channels. */
const VORBIS_CHANNELS_AT = 11;

/** Cuts sound into slices for a decoder, none of which decodes to more than about 32 MB. */
export function slicesOf({ codec, sound }: CodedSound): Iterable<Uint8Array> {
  if (codec === 'MP3') return evenSlices(sound);
  if (codec === 'FLAC') return isOggPage(sound, 0) ? oggSlices(sound, FLAC_FRAMES) : flacSlices(sound);
  const channels = oggBody(sound)[VORBIS_CHANNELS_AT] || 1;
  return oggSlices(sound, Math.floor(VORBIS_BLOCKS / channels));
}

function* evenSlices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += SLICE) yield bytes.subarray(at, at + SLICE);
}

/** Counts all that looks like the start of a frame. The decoder joins what is cut in a wrong place. */
function* flacSlices(sound: Uint8Array): Generator<Uint8Array> {
  for (const slice of evenSlices(sound)) {
    let [start, frames] = [0, 0];
    for (let at = slice.indexOf(0xff); at >= 0; at = slice.indexOf(0xff, at + 1)) {
      const beginsFrame = (slice[at + 1] & 0xfe) === 0xf8;
      if (beginsFrame) frames++;
      if (frames <= FLAC_FRAMES) continue;
      yield slice.subarray(start, at);
      start = at;
      frames = 1;
    }
    yield slice.subarray(start);
  }
}
