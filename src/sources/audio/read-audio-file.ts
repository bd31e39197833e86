import { setImmediate as nextTurn } from 'node:timers/promises';
import { check } from '../../core/check.js';
import { bytesOf } from '../../core/text.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { findAudioCodec } from '../../formats/audio-codec.js';
import { isWav, readWavFile, type WavFile } from '../../formats/wav.js';
import { AUDIO_DECODERS, type AudioDecoder, type DecodedAudio } from '../../io/audio-decoders.js';
import { advise } from '../../io/optional-package.js';
import { clampSample } from '../../protocols/pcm.js';

/** 1 GiB of memory, and 93 minutes at 48 kHz. */
const MAX_SAMPLES = 2 ** 28;
/** Bytes are decoded this many at a time, so that a show that is running gets its turns. */
const SLICE = 16_384;
/** Damage and pictures in tags can pass for frames at other sample rates. More seconds than this are real sound. */
const MAX_STRAY = 2;
const REMEDY = 'convert it with `ffmpeg -i yours out.wav`';

/**
 * Reads a WAV, MP3, FLAC or Ogg Vorbis file for `playAudio`, and mixes its channels to one. The last three need
 * `mpg123-decoder`, `@wasm-audio-decoders/flac` and `@wasm-audio-decoders/ogg-vorbis`. A compressed file that is cut
 * short or damaged gives the sound that can be read.
 *
 * @example clock().pipe(playAudio(await readAudioFile(await readFile('song.mp3'))), analyzeAudio())
 */
export async function readAudioFile(bytes: Uint8Array | ArrayBuffer): Promise<WavFile> {
  takesNoOptions('readAudioFile', arguments, 1);
  check(typeof bytes?.byteLength === 'number', 'audio file', bytes, 'its bytes, as from readFile(path)');
  const file = bytesOf(bytes);
  if (isWav(file)) return readWavFile(file);
  const found = findAudioCodec(file);
  if (!found) throw new Error(`This is not a WAV, MP3, FLAC or Ogg Vorbis file: ${REMEDY}.`);

  const decoder = await AUDIO_DECODERS[found.codec]();
  const parts: Float32Array[] = [];
  const lengthAtRate = new Map<number, number>();
  let length = 0;
  for await (const part of decodeInSlices(decoder, found.sound, found.codec)) {
    if (part.samplesDecoded <= 0) continue;
    lengthAtRate.set(part.sampleRate, (lengthAtRate.get(part.sampleRate) ?? 0) + part.samplesDecoded);
    length += part.samplesDecoded;
    if (length > MAX_SAMPLES)
      throw new RangeError(`The ${found.codec} file has over ${MAX_SAMPLES} samples: split it, or use decodePcm.`);
    parts.push(mixDown(part));
  }
  if (length === 0) throw new Error(`The ${found.codec} file has no sound that can be read: copy or export it again.`);
  const [[sampleRate, lengthAtIt]] = [...lengthAtRate].sort((a, b) => b[1] - a[1]);
  if (length - lengthAtIt > MAX_STRAY * sampleRate) {
    throw new Error(`The ${found.codec} file changes its sample rate: ${REMEDY}.`);
  }

  const samples = new Float32Array(length);
  parts.reduce((at, part) => (samples.set(part, at), at + part.length), 0);
  return { sampleRate, duration: (length * 1000) / sampleRate, samples };
}

async function* decodeInSlices(decoder: AudioDecoder, sound: Uint8Array, codec: string): AsyncGenerator<DecodedAudio> {
  await decoder.ready;
  try {
    for (let at = 0; at < sound.length; at += SLICE) {
      yield await decoder.decode(sound.subarray(at, at + SLICE));
      await nextTurn();
    }
    if (decoder.flush) yield await decoder.flush();
  } catch (cause) {
    throw advise(`The ${codec} file is damaged: copy or export it again.`, cause);
  } finally {
    decoder.free();
  }
}

function mixDown({ channelData, samplesDecoded }: DecodedAudio): Float32Array {
  const mean = new Float32Array(samplesDecoded);
  for (const channel of channelData)
    for (let at = 0; at < mean.length; at++) mean[at] += channel[at] / channelData.length;
  return mean.map(clampSample);
}
