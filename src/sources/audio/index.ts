export type { PcmFormat } from '../../protocols/pcm.js';
export { readWavFile, type WavFile } from '../../protocols/wav.js';
export { analyseAudio, type AnalyseAudioOptions, type AudioAnalysis } from './analyse-audio.js';
export type { AudioChunk } from './audio-chunk.js';
export { decodePcm, type DecodePcmOptions } from './decode-pcm.js';
export { playAudio, type PlayAudioOptions } from './play-audio.js';
