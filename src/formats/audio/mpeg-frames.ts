/** Kilobits a second by index, from 1: for layers I, II and III of MPEG-1, and then of the later versions. */
const BIT_RATES = [
  [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  [32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
  [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];
const SAMPLE_RATES = [44_100, 48_000, 32_000];
/** What each version divides those by, in the order of their codes: MPEG-2.5, none, MPEG-2 and MPEG-1. */
const DIVISORS = [4, NaN, 2, 1];
/** How many bytes are searched for the first frame. */
const MAX_STRAY = 2 ** 20;
/** Any bytes can spell one header. This many frames, end to end, are sound. */
const SURE_RUN = 8;

/** Where the first frame of MP3 sound begins, after any stray bytes. Undefined if there is none. */
export function findMpegStart(bytes: Uint8Array): number | undefined {
  for (let at = bytes.indexOf(0xff); at >= 0 && at <= MAX_STRAY; at = bytes.indexOf(0xff, at + 1)) {
    if (beginsRun(bytes, at, at === 0 ? 2 : SURE_RUN)) return at;
  }
  // A file of one frame, or of frames that do not state their bit rate, has no run. Eleven set bits begin a frame.
  // AAC has them too, but gives no layer.
  return bytes[0] === 0xff && bytes[1] >= 0xe0 && (bytes[1] & 0x06) !== 0 ? 0 : undefined;
}

/** Whether `count` frames of one version, layer and sample rate follow one another; or three that end the file. */
function beginsRun(bytes: Uint8Array, start: number, count: number): boolean {
  const kindAt = (at: number): number => (bytes[at + 1] & 0x1e) * 256 + (bytes[at + 2] & 0x0c);
  for (let at = start, found = 0; found < count; found++) {
    if (at >= bytes.length) return found >= 3;
    const size = frameSize(bytes, at);
    if (!size || kindAt(at) !== kindAt(start)) return false;
    at += size;
  }
  return true;
}

/** The bytes in the frame whose header is at a place; NaN if that is no header. */
function frameSize(bytes: Uint8Array, at: number): number {
  const [sync, kind, rates] = [bytes[at], bytes[at + 1], bytes[at + 2]];
  const divisor = DIVISORS[(kind >> 3) & 3];
  const layer = 4 - ((kind >> 1) & 3);
  if (sync !== 0xff || !(kind >= 0xe0) || layer === 4) return NaN;
  const bitRate = 1000 * BIT_RATES[layer - 1 + (divisor === 1 ? 0 : 3)][(rates >> 4) - 1];
  const sampleRate = SAMPLE_RATES[(rates >> 2) & 3] / divisor;
  const samples = layer === 1 ? 384 : layer === 3 && divisor > 1 ? 576 : 1152;
  // A frame is a whole number of slots, and may be padded with one more.
  const slot = layer === 1 ? 4 : 1;
  return slot * (Math.floor((samples * bitRate) / (8 * slot * sampleRate)) + ((rates >> 1) & 1));
}
