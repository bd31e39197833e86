/// <reference lib="es2024.arraybuffer" />
import type { DecodedAudio } from '../../io/audio-decoders.js';
import { clampSample } from '../../protocols/pcm.js';

/** Samples in a block, which takes 8 MiB. */
const BLOCK = 2 ** 21;

/**
 * Gathers sound of unknown length, mixed to one channel, without ever holding it twice. It lies in resizable buffers,
 * whose memory goes back to the system the moment that they shrink, and not when the garbage collector comes by.
 */
export class SampleStore {
  readonly #buffers: ArrayBuffer[] = [];
  #block = new Float32Array(0);
  #length = 0;

  get length(): number {
    return this.#length;
  }

  add(decoded: DecodedAudio): void {
    const mean = mixDown(decoded);
    for (let from = 0; from < mean.length;) {
      const to = this.#length % BLOCK;
      if (to === 0) this.#addBlock();
      const part = mean.subarray(from, from + BLOCK - to);
      this.#block.set(part, to);
      from += part.length;
      this.#length += part.length;
    }
  }

  /** Moves the samples into one array. That takes up memory only as it is filled, while the blocks give theirs back. */
  drain(): Float32Array {
    const samples = new Float32Array(this.#length);
    this.#buffers.forEach((buffer, index) => {
      samples.set(new Float32Array(buffer, 0, Math.min(BLOCK, this.#length - index * BLOCK)), index * BLOCK);
      buffer.resize(0);
    });
    this.clear();
    return samples;
  }

  clear(): void {
    for (const buffer of this.#buffers.splice(0)) buffer.resize(0);
    this.#length = 0;
  }

  #addBlock(): void {
    const size = BLOCK * Float32Array.BYTES_PER_ELEMENT;
    const buffer = new ArrayBuffer(size, { maxByteLength: size });
    this.#buffers.push(buffer);
    this.#block = new Float32Array(buffer);
  }
}

function mixDown({ channelData, samplesDecoded }: DecodedAudio): Float32Array {
  const mean = new Float32Array(samplesDecoded);
  for (const channel of channelData) {
    for (let at = 0; at < mean.length; at++) mean[at] += channel[at] / channelData.length;
  }
  for (let at = 0; at < mean.length; at++) mean[at] = clampSample(mean[at]);
  return mean;
}
