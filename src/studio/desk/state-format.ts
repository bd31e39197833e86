// The text of a state file. docs/desk.md describes the format.
import { decodeText } from '../../core/text.js';
import { MAX_STEPS, type CueStep } from './cue-log.js';
import type { Settings } from './live-desk.js';

const FORMAT = 'rx-dmx state';
const VERSION = 1;
export const MAX_SIZE = 2 ** 24;
const KINDS: readonly CueStep['kind'][] = ['go', 'back', 'out', 'pause', 'resume'];

interface Stored {
  readonly format: string;
  readonly version: number;
  readonly controls: Readonly<Record<string, unknown>>;
  readonly steps: readonly CueStep[];
}

export function formatState({ values, steps }: Settings): string {
  const stored: Stored = { format: FORMAT, version: VERSION, controls: Object.fromEntries(values), steps };
  return `${JSON.stringify(stored, undefined, 2)}\n`;
}

/** Throws an error that says what the file is, if it is not a state that this release knows. */
export function parseState(bytes: Uint8Array, now: number): Settings {
  const stored = readJson(bytes);
  if (stored?.format !== FORMAT) throw new Error('damaged, or no state file');
  const { version, controls, steps } = stored;
  if (Number.isInteger(version) && version > VERSION) throw new Error(`from a newer release, in format ${version}`);
  const values = typeof controls === 'object' && controls !== null ? Object.entries(controls) : undefined;
  const isWhole = version === VERSION && values?.every(isValue) && areSteps(steps);
  if (!isWhole) throw new Error('damaged');
  // A computer with no battery for its clock may wake in the past. The live cue must not wait for its time to come.
  const ahead = Math.max(0, (steps.at(-1)?.at ?? now) - now);
  return { values: values as Settings['values'], steps: steps.map((step) => ({ ...step, at: step.at - ahead })) };
}

function readJson(bytes: Uint8Array): Stored | undefined {
  try {
    return JSON.parse(decodeText('state file', bytes, MAX_SIZE)) as Stored;
  } catch {
    return undefined;
  }
}

function isValue([, value]: [string, unknown]): boolean {
  return typeof value === 'boolean' || typeof value === 'string' || Number.isFinite(value);
}

function areSteps(steps: readonly CueStep[]): boolean {
  const count = Array.isArray(steps) ? steps.length : Infinity;
  return count <= MAX_STEPS && steps.every((step, i) => isStep(step) && !(step.at < steps[i - 1]?.at));
}

function isStep(step: CueStep | null): boolean {
  const { kind, at, cue, fade = 0 } = step ?? {};
  if (!KINDS.includes(kind!) || !isTime(at) || !isTime(fade)) return false;
  if (kind !== 'go' && kind !== 'back') return cue === undefined;
  const { place, number = 0, name = '' } = cue ?? {};
  return Number.isInteger(place) && place! >= 0 && Number.isFinite(number) && typeof name === 'string';
}

/** The bound is the last time that a `Date` can hold. */
function isTime(time: unknown): boolean {
  return typeof time === 'number' && time >= 0 && time <= 8.64e15;
}
