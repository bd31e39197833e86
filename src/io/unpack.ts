import { inflateSync } from 'node:zlib';
import libraries from '../core/libraries.cjs';

const ZSTD_MAGIC = [0x28, 0xb5, 0x2f, 0xfd];

/** Unpacks one compressed stream. Gives `undefined`, and stops, as soon as there are more than `limit` bytes. */
export function unpack(compression: 'zstd' | 'zlib', packed: Uint8Array, limit: number): Uint8Array | undefined {
  try {
    return compression === 'zlib' ? inflateSync(packed, { maxOutputLength: limit }) : unzstd(packed, limit);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw thrown;
  }
}

function unzstd(packed: Uint8Array, limit: number): Uint8Array {
  const bytes = new Uint8Array(limit);
  let length = 0;
  const { Decompress } = libraries.zstd();
  const stream = new Decompress((chunk) => {
    // Throwing is the only way to stop it. The code is the one that zlib gives.
    if (length + chunk.length > limit) throw Object.assign(new RangeError(), { code: 'ERR_BUFFER_TOO_LARGE' });
    bytes.set(chunk, length);
    length += chunk.length;
  });
  stream.push(withSmallWindow(packed, limit), true);
  return bytes.subarray(0, length);
}

/**
 * The first frame of a zstd stream (RFC 8878), under a header that asks for no more memory than `limit` needs.
 * fzstd sets aside the window that a header names, up to 2 GB, and moves all of it after each block.
 */
function withSmallWindow(packed: Uint8Array, limit: number): Uint8Array {
  if (ZSTD_MAGIC.some((byte, i) => packed[i] !== byte)) throw new Error('incorrect header');
  const flags = packed[4];
  const hasWindow = (flags & 0x20) === 0;
  const start = 5 + Number(hasWindow) + [0, 1, 2, 4][flags & 3] + [Number(!hasWindow), 2, 4, 8][flags >> 6];
  let end = start;
  for (let isLast = false; !isLast && end < packed.length;) {
    const block = packed[end] | (packed[end + 1] << 8) | (packed[end + 2] << 16);
    const isOneByteRepeated = (block & 6) === 2;
    isLast = (block & 1) === 1;
    end += 3 + (isOneByteRepeated ? 1 : block >> 3);
  }
  // A window is stored as a power of two above 1 kB, times 8. Room for a whole block of 128 kB lets us see an excess.
  const needed = (Math.max(17, Math.ceil(Math.log2(limit))) - 10) * 8;
  const header = Uint8Array.of(...ZSTD_MAGIC, 0, hasWindow ? Math.min(packed[5], needed) : needed);
  return Buffer.concat([header, packed.subarray(start, end)]);
}
