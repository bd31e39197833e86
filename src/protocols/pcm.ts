/** How one sample is stored, by its name in ffmpeg: unsigned, signed or float, the bits, and little-endian. */
export type PcmFormat = 'u8' | 's16le' | 's24le' | 's32le' | 'f32le' | 'f64le';

interface Encoding {
  readonly size: number;
  read(view: DataView, at: number): number;
}

/** The size in bytes of each format, and how to read it as -1 to 1. */
export const PCM_FORMATS: Readonly<Record<PcmFormat, Encoding>> = {
  u8: { size: 1, read: (view, at) => (view.getUint8(at) - 128) / 128 },
  s16le: { size: 2, read: (view, at) => view.getInt16(at, true) / 2 ** 15 },
  s24le: { size: 3, read: (view, at) => (view.getInt8(at + 2) * 65536 + view.getUint16(at, true)) / 2 ** 23 },
  s32le: { size: 4, read: (view, at) => view.getInt32(at, true) / 2 ** 31 },
  f32le: { size: 4, read: (view, at) => clampSample(view.getFloat32(at, true)) },
  f64le: { size: 8, read: (view, at) => clampSample(view.getFloat64(at, true)) },
};

export const MIN_SAMPLE_RATE = 4000;
export const MAX_SAMPLE_RATE = 768_000;
export const MAX_AUDIO_CHANNELS = 256;

/** The mean of interleaved channels, or `only` one of them, counted from 1. Bytes left over at the end are not read. */
export function readPcm(bytes: Uint8Array, format: PcmFormat, channels: number, only?: number): Float32Array {
  const encoding = PCM_FORMATS[format];
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const samples = new Float32Array(Math.floor(bytes.length / (encoding.size * channels)));
  const [first, count] = only === undefined ? [0, channels] : [only - 1, 1];
  for (let index = 0; index < samples.length; index++) {
    let sum = 0;
    for (let i = 0; i < count; i++) sum += encoding.read(view, (index * channels + first + i) * encoding.size);
    samples[index] = sum / count;
  }
  return samples;
}

/** A sample kept from -1 to 1. One that is not a finite number is silence. */
export function clampSample(sample: number): number {
  return Number.isFinite(sample) ? Math.max(-1, Math.min(1, sample)) : 0;
}
