// A large fade from whole bytes to whole bytes, worked out by SIMD. Its bytes are those of the plain sum, except that a
// level less than 0.00002 short of a half may be rounded up.
import { CHANNELS } from '../core/levels/address.js';
import { wholeBytes } from '../core/levels/large-look.js';
import { BYTE_FADE_WASM } from './byte-fade-wasm.js';

/** So many channels are faded in one call, which keeps them in the processor's cache. */
const CHUNK = 16 * CHANNELS;
/** Where byte-fade.wat has the start values, the targets and the faded bytes in its memory. */
const [FROM, TO, OUT] = [0, CHUNK, 2 * CHUNK];
/** A shorter run of channels is copied one by one. */
const LONG_RUN = 64;

/** Writes a fade's channels from index `start` up to `end`, which lie in one universe. Call it in ascending order. */
export type FadePainter = (bytes: Uint8Array, offset: number, start: number, end: number) => void;

/** For a progress from 0 to 1. Undefined where the plain sum must do. */
export function byteFade(from: Float64Array, to: Float64Array, progress: number): FadePainter | undefined {
  const starts = wholeBytes(from);
  const targets = starts && wholeBytes(to);
  if (!starts || !targets) return undefined;
  if (loaded === undefined) loaded = load();
  return loaded ? painter(loaded, starts, targets, progress) : undefined;
}

function painter({ fade, memory, universes }: Simd, from: Uint8Array, to: Uint8Array, progress: number): FadePainter {
  /** The channels whose bytes are in the memory. */
  let [first, last] = [0, 0];
  return (bytes, offset, start, end) => {
    if (end > last) {
      first = start;
      last = Math.min(start + CHUNK, to.length);
      memory.set(from.subarray(first, last), FROM);
      memory.set(to.subarray(first, last), TO);
      fade(last - first, progress);
    }
    const at = start - first;
    const count = end - start;
    if (count === CHANNELS && at % CHANNELS === 0) bytes.set(universes[at / CHANNELS]);
    else if (count >= LONG_RUN) bytes.set(memory.subarray(OUT + at, OUT + at + count), offset);
    else for (let i = 0; i < count; i++) bytes[offset + i] = memory[OUT + at + i];
  };
}

interface Simd {
  readonly fade: (count: number, progress: number) => void;
  readonly memory: Uint8Array;
  /** The faded bytes, a universe at a time. Making a view for each takes as long as fading it. */
  readonly universes: readonly Uint8Array[];
}

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: { fade: Simd['fade']; memory: { buffer: ArrayBuffer } } };
};

let loaded: Simd | null | undefined;

/** Null on a processor without SIMD, and on a page whose policy forbids WebAssembly. */
function load(): Simd | null {
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(BYTE_FADE_WASM)));
    const { buffer } = exports.memory;
    const universeAt = (_: unknown, i: number): Uint8Array => new Uint8Array(buffer, OUT + i * CHANNELS, CHANNELS);
    const universes = Array.from({ length: CHUNK / CHANNELS }, universeAt);
    return { fade: exports.fade, memory: new Uint8Array(buffer), universes };
  } catch {
    return null;
  }
}
