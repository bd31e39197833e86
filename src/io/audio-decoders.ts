import { optionalPackage } from './optional-package.js';

/** A stretch of decoded sound. */
export interface DecodedAudio {
  readonly channelData: readonly Float32Array[];
  readonly samplesDecoded: number;
  readonly sampleRate: number;
}

/** Takes a file piece by piece. */
export interface AudioDecoder {
  readonly ready: Promise<void>;
  decode(bytes: Uint8Array): DecodedAudio | Promise<DecodedAudio>;
  flush?(): Promise<DecodedAudio>;
  free(): void;
}

/** Each loads its optional package, and makes a decoder. */
export const AUDIO_DECODERS = {
  async MP3(): Promise<AudioDecoder> {
    return new (await optionalPackage('mpg123-decoder', import('mpg123-decoder'))).MPEGDecoder();
  },
  async FLAC(): Promise<AudioDecoder> {
    return new (await optionalPackage('@wasm-audio-decoders/flac', import('@wasm-audio-decoders/flac'))).FLACDecoder();
  },
  async 'Ogg Vorbis'(): Promise<AudioDecoder> {
    const loading = import('@wasm-audio-decoders/ogg-vorbis');
    return new (await optionalPackage('@wasm-audio-decoders/ogg-vorbis', loading)).OggVorbisDecoder();
  },
};
