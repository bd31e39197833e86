import { CHANNELS, MAX_UNIVERSE } from '../../core/levels/address.js';
import { quote } from '../../core/check.js';

/** The first line. Then a universe's levels and a wait in milliseconds take turns, a line each. */
export const HEADER = 'OLA Show';
/** In characters: four times the longest line that a recorder writes. */
export const MAX_LINE = 8192;
/** OLA's universes and waits are 32-bit numbers. */
export const MAX_NUMBER = 2 ** 32 - 1;

export function formatFrame(universe: number, levels: Uint8Array): string {
  return `${universe} ${levels.join(',')}\n`;
}

/** `first` is the file's number for universe 1. As in OLA, an empty level is 0. */
export function parseFrame(line: string, first: number): { universe: number; levels: Uint8Array } {
  const match = /^\s*(\d+)[ \t](.*)$/.exec(line);
  if (!match) throw new SyntaxError(`${quote(line)} is not a frame: use a universe and its levels, as in '1 255,0'.`);
  const [, number, list] = match;
  const universe = Number(number) - first + 1;
  if (universe < 1 || universe > MAX_UNIVERSE)
    throw new RangeError(`universe ${quote(number)} is out of range: set the option universe to the file's lowest.`);
  const values = list.trim() === '' ? [] : list.split(',');
  if (values.length > CHANNELS) throw new RangeError(`it has ${values.length} levels: use at most ${CHANNELS}.`);
  const levels = new Uint8Array(values.length);
  values.forEach((value, i) => {
    if (!/^\d*$/.test(value.trim()) || Number(value) > 255)
      throw new RangeError(`channel ${i + 1} is ${quote(value)}: use a whole number from 0 to 255.`);
    levels[i] = Number(value);
  });
  return { universe, levels };
}

export function parseWait(line: string): number {
  if (/^\d+$/.test(line.trim()) && Number(line) <= MAX_NUMBER) return Number(line);
  throw new SyntaxError(`${quote(line)} is not a wait: put whole milliseconds on a line between two frames.`);
}

/** Whether a frame's line may have lost part of its last level: 25 may be what is left of 255, but 26 and 0 are whole. */
export function mayBeCut(line: string): boolean {
  return /^\s*\d+\s*$|,\s*$|[\s,]([1-9]|1\d|2[0-5])$/.test(line);
}
