import { check, checkInteger } from '../core/check.js';
import { MAX_AUDIO_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE, readPcm, type PcmFormat } from '../protocols/pcm.js';

/** The sound in a WAV file. */
export interface WavFile {
  /** Samples a second. */
  readonly sampleRate: number;
  /** In milliseconds. */
  readonly duration: number;
  /** The mean of the file's channels, from -1 to 1. */
  readonly samples: Float32Array;
}

const MAX_BYTES = 2 ** 30;
const MAX_CHUNKS = 10_000;
const EXTENSIBLE = 0xfffe;
const REMEDY = 'convert it with `ffmpeg -i yours out.wav`';
/** By format tag and bytes a sample. */
const FORMATS: Readonly<Record<string, PcmFormat | undefined>> = {
  '1/1': 'u8',
  '1/2': 's16le',
  '1/3': 's24le',
  '1/4': 's32le',
  '3/4': 'f32le',
  '3/8': 'f64le',
};

/** Reads a WAV file of up to 1 GiB, with 8, 16, 24 or 32-bit or float samples, and mixes its channels to one. */
export function readWavFile(bytes: Uint8Array | ArrayBuffer): WavFile {
  check(typeof bytes?.byteLength === 'number', 'WAV file', bytes, 'its bytes, as from readFileSync(path)');
  check(bytes.byteLength <= MAX_BYTES, 'size of the WAV file', bytes.byteLength, 'at most 1 GiB, or decodePcm');
  const file = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
  if (nameAt(file, 0) !== 'RIFF' || nameAt(file, 8) !== 'WAVE') {
    throw new Error(`This is not a WAV file, as it does not start with RIFF and WAVE: ${REMEDY}.`);
  }
  const { format, channels, sampleRate } = readFormat(findChunk(file, 'fmt '));
  const samples = readPcm(findChunk(file, 'data'), format, channels);
  return { sampleRate, duration: (samples.length * 1000) / sampleRate, samples };
}

function findChunk(file: Uint8Array, name: string): Uint8Array {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  for (let start = 20, count = 1; start <= file.length; count++) {
    if (count > MAX_CHUNKS) throw new Error(`The WAV file has over ${MAX_CHUNKS} chunks: ${REMEDY}.`);
    const size = view.getUint32(start - 4, true);
    if (nameAt(file, start - 8) === name) {
      // A program that writes to a pipe cannot go back to fill in the size, and claims about 2 or 4 GiB.
      if (name === 'data' && size >= 0x7fff0000) return file.subarray(start);
      if (start + size <= file.length) return file.subarray(start, start + size);
      throw truncated(`its '${name}' chunk has ${file.length - start} of ${size} bytes`);
    }
    start += size + (size % 2) + 8;
  }
  throw truncated(`it has no '${name}' chunk`);
}

function readFormat(chunk: Uint8Array): { format: PcmFormat; channels: number; sampleRate: number } {
  const view = new DataView(chunk.buffer, chunk.byteOffset, chunk.length);
  if (chunk.length < 16) throw truncated(`its 'fmt ' chunk has only ${chunk.length} bytes`);
  const isExtensible = view.getUint16(0, true) === EXTENSIBLE && chunk.length >= 26;
  const tag = view.getUint16(isExtensible ? 24 : 0, true);
  const bits = view.getUint16(14, true);
  const format = FORMATS[`${tag}/${Math.ceil(bits / 8)}`];
  if (!format) throw new Error(`The WAV file is compressed or unusual (format ${tag}, ${bits} bits): ${REMEDY}.`);
  return {
    format,
    channels: checkInteger('channel count of the WAV file', view.getUint16(2, true), 1, MAX_AUDIO_CHANNELS),
    sampleRate: checkInteger('sample rate of the WAV file', view.getUint32(4, true), MIN_SAMPLE_RATE, MAX_SAMPLE_RATE),
  };
}

function nameAt(file: Uint8Array, at: number): string {
  return String.fromCharCode(...file.subarray(at, at + 4));
}

function truncated(sign: string): Error {
  return new Error(`The WAV file is truncated, as ${sign}: copy or export it again.`);
}
