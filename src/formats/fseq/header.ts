import { songIn } from './tags.js';

/** Bytes in a frame: 16,384 universes of 512. */
export const MAX_CHANNELS = 2 ** 23;
/** The frames begin within this many bytes. */
export const MAX_HEADER = 65_535;
/** The fixed part of a header, in version 1 and in version 2. */
const [V1_HEADER, V2_HEADER] = [28, 32];

const COMPRESSIONS = [undefined, 'zstd', 'zlib'] as const;
export type Compression = 'zstd' | 'zlib';

/** The frames of a sequence. */
export interface Shape {
  /** Bytes in a stored frame. */
  readonly channels: number;
  readonly frames: number;
  /** Milliseconds a frame. */
  readonly step: number;
}

export interface Header extends Shape {
  /** Where the frames begin. */
  readonly offset: number;
  readonly compression?: Compression;
  /** Of a compressed file: the first frame of each block, and its length in the file. */
  readonly index: readonly { frame: number; length: number }[];
  /** The channels that a stored frame holds, in its order, counted from 0. */
  readonly ranges: readonly { start: number; length: number }[];
  /** The name of its song, with no folder. */
  readonly song?: string;
}

export function isFseq(start: Uint8Array): boolean {
  return ['PSEQ', 'FSEQ'].includes(String.fromCharCode(...start.subarray(0, 4)));
}

export function damaged(problem: string): Error {
  return new SyntaxError(`${problem}. Copy or export the sequence again.`);
}

/** Reads the header from the start of a file. */
export function parseHeader(bytes: Uint8Array): Header {
  const uint = (at: number, size: number): number =>
    bytes.subarray(at, at + size).reduceRight((sum, byte) => sum * 256 + byte, 0);
  const offset = uint(4, 2);
  const minor = bytes[6];
  const major = bytes[7];
  const channels = uint(10, 4);
  const frames = uint(14, 4);
  const step = bytes[18];
  if (bytes.length < Math.max(V1_HEADER, offset)) throw damaged('it ends within its header');
  if (major !== 1 && major !== 2) throw new RangeError(`it is FSEQ ${major}.${minor}. Export it as version 1 or 2.`);
  if (channels > MAX_CHANNELS) throw new RangeError(`it has ${channels} channels. Use at most ${MAX_CHANNELS}.`);
  if (step === 0) throw damaged('its frames last 0 ms');

  const [method, blockCount, rangeCount] =
    major === 1 ? [0, 0, 0] : [bytes[20] & 15, (bytes[20] >> 4) * 256 + bytes[21], bytes[22]];
  if (method >= COMPRESSIONS.length)
    throw new RangeError(`it has compression ${method}. Export it with zstd, zlib or none.`);
  const rangesAt = (major === 1 ? V1_HEADER : V2_HEADER) + blockCount * 8;
  const rangesEnd = rangesAt + rangeCount * 6;
  if (offset < rangesEnd) throw damaged('its frames begin within its header');

  const index = Array.from({ length: blockCount }, (_, i) => V2_HEADER + i * 8)
    .map((at) => ({ frame: uint(at, 4), length: uint(at + 4, 4) }))
    // Writers leave room for more blocks than they need.
    .filter(({ length }) => length > 0);
  const sparse = Array.from({ length: rangeCount }, (_, i) => rangesAt + i * 6).map((at) => ({
    start: uint(at, 3),
    length: uint(at + 3, 3),
  }));
  const ranges = sparse.length > 0 ? sparse : [{ start: 0, length: channels }];
  if (ranges.reduce((sum, { length }) => sum + length, 0) > channels)
    throw damaged(`its ranges have more than the ${channels} channels of a frame`);
  const song = songIn(bytes.subarray(Math.max(uint(8, 2), rangesEnd), offset));
  return { channels, frames, step, offset, compression: COMPRESSIONS[method], index, ranges, song };
}

/** Where the frames begin in a file that is written with these tags: at a multiple of 4. */
export function headerLength(tags: Uint8Array): number {
  return Math.ceil((V2_HEADER + tags.length) / 4) * 4;
}

/** The header of version 2.0, neither compressed nor sparse: some controllers read nothing else. */
export function formatHeader({ channels, frames, step }: Shape, identifier: bigint, tags: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(headerLength(tags));
  const view = new DataView(bytes.buffer);
  bytes.set(new TextEncoder().encode('PSEQ'));
  view.setUint16(4, bytes.length, true);
  view.setUint8(7, 2);
  view.setUint16(8, V2_HEADER, true);
  view.setUint32(10, channels, true);
  view.setUint32(14, frames, true);
  view.setUint8(18, step);
  view.setBigUint64(24, identifier, true);
  bytes.set(tags, V2_HEADER);
  return bytes;
}
