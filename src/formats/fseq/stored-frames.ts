import { toError } from '../../core/check.js';
import { damaged, type Compression, type Header } from './header.js';

/** The most bytes in a block, packed or unpacked. One is in memory at a time. */
const MAX_BLOCK = 2 ** 28;

/** The bytes of a file, and the means to unpack them. */
export interface Packed {
  readonly size: number;
  readonly read: (offset: number, length: number) => Uint8Array;
  /** Gives `undefined`, and stops, as soon as there are more than `limit` bytes. */
  readonly unpack: (compression: Compression, bytes: Uint8Array, limit: number) => Uint8Array | undefined;
}

export interface StoredFrames {
  /** How many are in the file: fewer than its header says, if it was cut short. */
  readonly count: number;
  readonly at: (frame: number) => Uint8Array;
}

interface Block {
  /** Its first frame, and the one after its last. */
  readonly from: number;
  readonly to: number;
  readonly offset: number;
  readonly length: number;
}

/** Finds any frame by reading that frame alone, or the compressed block that has it. */
export function storedFrames(file: Packed, header: Header): StoredFrames {
  const { channels, frames, offset, compression } = header;

  function read(at: number, length: number): Uint8Array {
    const bytes = file.read(at, length);
    if (bytes.length < length) throw damaged('it became shorter while it played');
    return bytes;
  }

  function unpack(method: Compression, block: Block): Uint8Array {
    const packed = read(block.offset, block.length);
    const size = (block.to - block.from) * channels;
    const which = `the block at frame ${block.from}`;
    let bytes: Uint8Array | undefined;
    try {
      bytes = file.unpack(method, packed, size);
    } catch (thrown) {
      throw damaged(`${which} is not sound ${method} (${toError(thrown).message})`);
    }
    if (!bytes) throw damaged(`${which} unpacks past its size of ${size} bytes`);
    if (bytes.length < size) throw damaged(`${which} unpacks to ${bytes.length} of its ${size} bytes`);
    return bytes;
  }

  if (!compression) {
    const count = Math.min(frames, Math.floor((file.size - offset) / (channels || 1)));
    return { count, at: (frame) => read(offset + frame * channels, channels) };
  }
  const blocks = blocksOf(header).filter((block) => block.offset + block.length <= file.size);
  let open: (Block & { bytes: Uint8Array }) | undefined;
  return {
    count: blocks.at(-1)?.to ?? 0,
    at(frame) {
      if (!open || frame < open.from || frame >= open.to) {
        const block = blocks.find(({ to }) => frame < to)!;
        open = { ...block, bytes: unpack(compression, block) };
      }
      const start = (frame - open.from) * channels;
      return open.bytes.subarray(start, start + channels);
    },
  };
}

function blocksOf({ index, frames, channels, offset }: Header): Block[] {
  const blocks: Block[] = [];
  for (const [i, { frame: from, length }] of index.entries()) {
    // A writer may close the file with a block that has no frames.
    if (from === frames) break;
    const to = index[i + 1]?.frame ?? frames;
    if (from !== (blocks.at(-1)?.to ?? 0) || to < from || to > frames) throw damaged('its blocks are out of order');
    if (Math.max(length, (to - from) * channels) > MAX_BLOCK)
      throw new RangeError(`the block at frame ${from} has over ${MAX_BLOCK} bytes. Export it uncompressed.`);
    blocks.push({ from, to, offset, length });
    offset += length;
  }
  return blocks;
}
