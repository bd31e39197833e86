/** A stretch of sound. */
export interface AudioChunk {
  /** The clock time of the first sample, in milliseconds. */
  readonly time: number;
  /** Samples a second. */
  readonly sampleRate: number;
  /** One channel, from -1 to 1. */
  readonly samples: Float32Array;
  /** Set where the sound does not follow on from the chunk before, so that the join is not taken for a hit. */
  readonly isJump?: boolean;
}
