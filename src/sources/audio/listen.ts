import { concatMap, defer, type OperatorFunction } from 'rxjs';
import { check, checkInteger } from '../../core/check.js';
import { clampSample, MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '../../protocols/pcm.js';
import type { AudioChunk } from './audio-chunk.js';
import { createSpectrum, type Spectrum } from './spectrum.js';

/** Makes a function to be called, with the clock time, whenever the spectrum has moved on by `stepMs`. */
export type CreateListener<T> = (spectrum: Spectrum, stepMs: number) => (time: number) => T | undefined;

/** A step is the whole number of samples nearest to this. */
const STEP_MS = 10;

/**
 * Shows a listener the spectrum of each step of sound, however that is split into chunks, and emits what it answers.
 * A jump, or a new sample rate, gets a new listener. `name` is the operator's, for errors.
 */
export function listen<T>(name: string, createListener: CreateListener<T>): OperatorFunction<AudioChunk, T> {
  return (chunk$) =>
    defer(() => {
      let hear: ((chunk: AudioChunk) => T[]) | undefined;
      let sampleRate = 0;
      return chunk$.pipe(
        concatMap((chunk) => {
          check(ArrayBuffer.isView(chunk?.samples), `input of ${name}`, chunk, 'decodePcm or playAudio before it');
          if (!hear || chunk.isJump || chunk.sampleRate !== sampleRate) {
            sampleRate = checkInteger('sample rate', chunk.sampleRate, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE);
            hear = inSteps(sampleRate, createListener);
          }
          return hear(chunk);
        }),
      );
    });
}

function inSteps<T>(sampleRate: number, createListener: CreateListener<T>): (chunk: AudioChunk) => T[] {
  const spectrum = createSpectrum(sampleRate);
  const step = Math.round((sampleRate * STEP_MS) / 1000);
  const listener = createListener(spectrum, (step * 1000) / sampleRate);
  const recent = new Float32Array(spectrum.size);
  let filled = 0;

  return ({ time, samples }) => {
    const answers: T[] = [];
    for (let index = 0; index < samples.length; index++) {
      recent[filled++] = clampSample(samples[index]);
      if (filled < recent.length) continue;
      spectrum.update(recent);
      // A hit shows once it is about a step into the window.
      const answer = listener(time + ((index + 1 - step) * 1000) / sampleRate);
      if (answer !== undefined) answers.push(answer);
      recent.copyWithin(0, step);
      filled -= step;
    }
    return answers;
  };
}
