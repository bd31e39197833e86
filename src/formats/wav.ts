import { check, checkInteger } from '../core/check.js';
import { takesNoOptions } from '../core/unread-options.js';
import { MAX_AUDIO_CHANNELS, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE, type PcmFormat } from '../protocols/pcm.js';
import { readSamples, type SampleLayout } from './wav-samples.js';

/** The sound in a file. */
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

/** Reads a WAV or RF64 file of up to 1 GiB, with 8, 16, 24 or 32-bit or float samples, and mixes its channels to one. */
export function readWavFile(bytes: Uint8Array | ArrayBuffer): WavFile {
  takesNoOptions('readWavFile', arguments, 1);
  check(typeof bytes?.byteLength === 'number', 'WAV file', bytes, 'its bytes, as from readFileSync(path)');
  check(bytes.byteLength <= MAX_BYTES, 'size of the WAV file', bytes.byteLength, 'at most 1 GiB, or decodePcm');
  const file = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
  if (!isWav(file)) {
    throw new Error(
      `This is not a WAV file, as it does not start with RIFF and WAVE: use readAudioFile, or ${REMEDY}.`,
    );
  }
  const { sampleRate, ...layout } = readFormat(findChunk(file, 'fmt '));
  const samples = readSamples(findChunk(file, 'data'), layout);
  return { sampleRate, duration: (samples.length * 1000) / sampleRate, samples };
}

export function isWav(file: Uint8Array): boolean {
  return ['RIFF', 'RF64', 'BW64'].includes(nameAt(file, 0)) && nameAt(file, 8) === 'WAVE';
}

function findChunk(file: Uint8Array, name: string): Uint8Array {
  for (let start = 20, count = 1; start <= file.length; count++) {
    if (count > MAX_CHUNKS) throw new Error(`The WAV file has over ${MAX_CHUNKS} chunks: ${REMEDY}.`);
    const id = nameAt(file, start - 8);
    const size = id === 'data' ? dataSize(file, start) : viewOf(file).getUint32(start - 4, true);
    if (id === name) {
      if (start + size <= file.length) return file.subarray(start, start + size);
      throw truncated(`its '${name}' chunk has ${file.length - start} of ${size} bytes`);
    }
    start += size + (size % 2) + 8;
  }
  throw truncated(`it has no '${name}' chunk`);
}

/** A program that writes to a pipe cannot go back to fill in the sizes. It leaves 0, or claims about 2 or 4 GiB. */
function dataSize(file: Uint8Array, start: number): number {
  const view = viewOf(file);
  const size = view.getUint32(start - 4, true);
  // RF64 keeps its real sizes in its first chunk.
  const isRf64 = nameAt(file, 12) === 'ds64' && start >= 44 && size === 0xffffffff;
  const whole = 8 + (isRf64 ? Number(view.getBigUint64(20, true)) : view.getUint32(4, true));
  const data = isRf64 ? Number(view.getBigUint64(28, true)) : size;
  const isUnknown = data === 0 ? whole !== file.length : !isRf64 && data >= 0x7fff0000;
  return isUnknown ? file.length - start : data;
}

function readFormat(chunk: Uint8Array): SampleLayout & { sampleRate: number } {
  const view = viewOf(chunk);
  if (chunk.length < 16) throw truncated(`its 'fmt ' chunk has only ${chunk.length} bytes`);
  const isExtensible = view.getUint16(0, true) === EXTENSIBLE && chunk.length >= 26;
  const tag = view.getUint16(isExtensible ? 24 : 0, true);
  const bits = view.getUint16(14, true);
  const format = FORMATS[`${tag}/${Math.ceil(bits / 8)}`];
  if (!format) throw new Error(`The WAV file is compressed or unusual (format ${tag}, ${bits} bits): ${REMEDY}.`);
  const channels = checkInteger('channel count of the WAV file', view.getUint16(2, true), 1, MAX_AUDIO_CHANNELS);
  return {
    format,
    channels,
    width: view.getUint16(12, true) / channels,
    sampleRate: checkInteger('sample rate of the WAV file', view.getUint32(4, true), MIN_SAMPLE_RATE, MAX_SAMPLE_RATE),
  };
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function nameAt(file: Uint8Array, at: number): string {
  return String.fromCharCode(...file.subarray(at, at + 4));
}

function truncated(sign: string): Error {
  return new Error(`The WAV file is truncated, as ${sign}: copy or export it again.`);
}
