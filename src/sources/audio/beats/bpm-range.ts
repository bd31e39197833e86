import { check } from '../../../core/check.js';

/** The tempos among which a beat is looked for, in beats a minute. */
export interface BpmRange {
  readonly minBpm: number;
  readonly maxBpm: number;
}

export const DEFAULT_BPM_RANGE: BpmRange = { minBpm: 60, maxBpm: 214 };
const [LOWEST, HIGHEST] = [40, 300];

/** Fills in the defaults, or throws. `names` are what an error calls the two limits. */
export function checkBpmRange(given: Partial<BpmRange>, names: Record<keyof BpmRange, string>): BpmRange {
  const { minBpm = DEFAULT_BPM_RANGE.minBpm, maxBpm = DEFAULT_BPM_RANGE.maxBpm } = given;
  checkBpm(names.minBpm, minBpm);
  checkBpm(names.maxBpm, maxBpm);
  // If the limits cross, the error names one that the user gave.
  if (given.maxBpm === undefined)
    check(minBpm < maxBpm, names.minBpm, minBpm, `less than ${maxBpm}, or raise the maximum too`);
  check(minBpm < maxBpm, names.maxBpm, maxBpm, `more than ${minBpm}, or lower the minimum too`);
  return { minBpm, maxBpm };
}

function checkBpm(what: string, bpm: number): void {
  const isTempo = typeof bpm === 'number' && bpm >= LOWEST && bpm <= HIGHEST;
  check(isTempo, what, bpm, `beats a minute from ${LOWEST} to ${HIGHEST}`);
}
