import { CHANNELS } from '../core/levels/address.js';

/** A fade of fewer channels is quick enough as it is. */
const LEAST_CHANNELS = 16 * CHANNELS;
/** A table pays only if this many channels share each of its entries, on average. */
const LEAST_SHARING = 4;
/** A shorter run of channels is looked up one by one. */
const LONG_RUN = 128;
const IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/**
 * A large fade from whole bytes to whole bytes. Many of its channels go the same way, such as from 0 to 255, so each
 * way is worked out once a frame and the channels look theirs up. The bytes are exactly those of the plain sum.
 */
export interface FadeTable {
  /** Each channel's way: its start times 256, plus its target. */
  readonly ways: Uint16Array;
  /** The same memory, two channels at a time. */
  readonly twoWays: Int32Array;
  readonly distinct: Uint16Array;
}

// Scratch space, for one stroke at a time. As constants of the module, they are a third quicker to use than fields.
const byteOfWay = new Uint8Array(65_536);
const fourBytes = new Int32Array(CHANNELS / 4 + 1);
const wholeUniverse = new Uint8Array(fourBytes.buffer, 0, CHANNELS);

const known = new WeakMap<Float64Array, { readonly to: Float64Array; isTried: boolean; table?: FadeTable }>();

/**
 * Gets a fade ready for `lookUp` at a progress from 0 to 1, if it gains by a table. That is made for its second frame,
 * as some fades are replaced after each.
 */
export function fadeTableAt(from: Float64Array, to: Float64Array, progress: number): FadeTable | undefined {
  if (to.length < LEAST_CHANNELS || !IS_LITTLE_ENDIAN) return undefined;
  const fade = known.get(from);
  if (fade?.to !== to) return void known.set(from, { to, isTried: false });
  if (!fade.isTried) [fade.isTried, fade.table] = [true, tabulate(from, to)];
  for (const way of fade.table?.distinct ?? [])
    byteOfWay[way] = (way >> 8) + ((way & 255) - (way >> 8)) * progress + 0.5;
  return fade.table;
}

/** Writes the channels from index `start` up to `end`, which lie in one universe. */
export function lookUp(
  bytes: Uint8Array,
  offset: number,
  { ways, twoWays }: FadeTable,
  start: number,
  end: number,
): void {
  if (end - start < LONG_RUN) {
    for (let i = start; i < end; i++) bytes[offset++] = byteOfWay[ways[i]];
    return;
  }
  const skipped = start & 1;
  const count = (skipped + end - start + 3) >> 2;
  for (let i = 0, at = start >> 1; i < count; i++, at += 2) {
    const first = twoWays[at];
    const second = twoWays[at + 1];
    fourBytes[i] =
      byteOfWay[first & 65_535] |
      (byteOfWay[first >>> 16] << 8) |
      (byteOfWay[second & 65_535] << 16) |
      (byteOfWay[second >>> 16] << 24);
  }
  const isWhole = skipped === 0 && end - start === CHANNELS;
  bytes.set(isWhole ? wholeUniverse : new Uint8Array(fourBytes.buffer, skipped, end - start), offset);
}

function tabulate(from: Float64Array, to: Float64Array): FadeTable | undefined {
  // `lookUp` may read three channels past the last.
  const twoWays = new Int32Array((to.length >> 1) + 2);
  const ways = new Uint16Array(twoWays.buffer, 0, to.length);
  const isUsed = new Uint8Array(byteOfWay.length);
  for (let i = 0; i < ways.length; i++) {
    const start = from[i] & 255;
    const target = to[i] & 255;
    if (start !== from[i] || target !== to[i]) return undefined;
    isUsed[(ways[i] = (start << 8) | target)] = 1;
  }
  const distinct: number[] = [];
  for (let way = isUsed.indexOf(1); way >= 0; way = isUsed.indexOf(1, way + 1)) distinct.push(way);
  if (distinct.length * LEAST_SHARING > ways.length) return undefined;
  return { ways, twoWays, distinct: Uint16Array.from(distinct) };
}
