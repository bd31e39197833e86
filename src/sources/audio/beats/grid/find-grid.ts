import type { BpmRange } from '../bpm-range.js';
import { changesOf, HIT_LEAD, STEP_MS } from './changes.js';
import { choosePulse } from './choose-pulse.js';
import { findMusicSpan } from './music-span.js';
import { withoutOtherTempos } from './other-tempo.js';
import type { Sound } from './spectrogram.js';
import { straysFrom, type Stray } from './stray.js';

/** The even beats that fit a song best. */
export interface Grid {
  /** With no more decimals than the song needs. */
  readonly bpm: number;
  /** The whole millisecond of the music's first beat. */
  readonly firstBeat: number;
  /** One for each beat. */
  readonly strays: readonly Stray[];
}

/** Milliseconds of music under which a pulse cannot be told from chance. */
export const MIN_MUSIC = 3000;
/** A rounder tempo is as good if it moves the song's first and last beat by no more than this, in milliseconds. */
const ROUNDING = 6;
/** A soft note is heard up to this many milliseconds after its beat. */
const SOFT_ATTACK = 80;
/** A beat this many milliseconds before the start of the file is taken to be at its start. */
const BEFORE_FILE = 15;

/** Hears a whole song, and gives its grid, or why it has none. */
export function findGrid(sound: Sound, range: BpmRange): Grid | 'silent' | 'too short' | 'no beat' {
  const music = findMusicSpan(sound);
  if (!music) return 'silent';
  const { start, end, level } = music;
  if (end - start < MIN_MUSIC) return 'too short';
  const changes = changesOf(sound, level);
  const pulse = choosePulse(changes, start / STEP_MS, end / STEP_MS, range);
  if (!pulse) return 'no beat';

  // The beat in the middle of the song stays put, so that rounding moves each end by only half as much.
  const beatsToMiddle = Math.round(((start + end) / 2 / STEP_MS - pulse.phase) / pulse.period);
  const middle = (pulse.phase + beatsToMiddle * pulse.period) * STEP_MS + HIT_LEAD;
  const bpm = roundest(60_000 / (pulse.period * STEP_MS), ROUNDING / ((end - start) / 2));
  const period = 60_000 / bpm;
  const earliest = Math.max(start - SOFT_ATTACK, -BEFORE_FILE);
  const firstBeat = Math.max(0, Math.round(middle - Math.floor((middle - earliest) / period) * period));

  // Strays are measured from the grid as the user gets it, after rounding.
  const rounded = { period: period / STEP_MS, phase: (firstBeat - HIT_LEAD) / STEP_MS };
  const strays = straysFrom(changes.hits, rounded, Math.ceil((end - firstBeat) / period));
  return { bpm, firstBeat, strays: withoutOtherTempos(strays, changes.hits, rounded.period) };
}

/** The number with the fewest decimals that is within this fraction of the value. */
function roundest(value: number, fraction: number): number {
  for (let decimals = 0; ; decimals++) {
    const rounded = Number(value.toFixed(decimals));
    if (Math.abs(rounded / value - 1) <= fraction) return rounded;
  }
}
