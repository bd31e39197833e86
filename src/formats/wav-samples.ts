import { PCM_FORMATS, readPcm, type PcmFormat } from '../protocols/pcm.js';

/** How the samples of a WAV file are stored. */
export interface SampleLayout {
  readonly format: PcmFormat;
  readonly channels: number;
  /** The bytes that the header gives to each sample. Some programs write nonsense there. */
  readonly width: number;
}

/** Padded samples are packed this many at a time, so that the file is not copied whole. */
const BATCH = 4096;

/** The mean of the channels, also where samples lie in wider containers, such as 24 bits in 4 bytes. */
export function readSamples(data: Uint8Array, { format, channels, width }: SampleLayout): Float32Array {
  const { size } = PCM_FORMATS[format];
  if (!Number.isInteger(width) || width <= size || width > 4) return readPcm(data, format, channels);
  // The format puts the padding in the low bytes, as zeros. ALSA's arecord puts it in the high ones.
  const padding = width - size;
  const skip = data.every((byte, at) => byte === 0 || at % width >= padding) ? padding : 0;
  const samples = new Float32Array(Math.floor(data.length / (width * channels)));
  const packed = new Uint8Array(BATCH * channels * size);
  for (let first = 0; first < samples.length; first += BATCH) {
    const from = first * channels * width + skip;
    const length = Math.min(BATCH, samples.length - first) * channels * size;
    for (let to = 0; to < length; to++) packed[to] = data[from + Math.floor(to / size) * width + (to % size)];
    samples.set(readPcm(packed.subarray(0, length), format, channels), first);
  }
  return samples;
}
