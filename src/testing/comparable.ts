import type { Address } from '../core/levels/address.js';
import { createFrame, isFrame, type Frame } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';

/** Tells whether a key of `toLevels` is to be compared. */
export type Chooser = (key: string) => boolean;

/** Chooses the channels of addresses and looks. A channel brings its virtual dimmer, as the light depends on both. */
export function chooser(channels: readonly (Address | Levels)[]): Chooser {
  const looks = channels.map((each) => createFrame(typeof each === 'object' ? each : { [each]: 0 }).toLevels());
  const chosen = new Set(looks.flatMap((look) => Object.keys(look)));
  if (chosen.size === 0) throw new RangeError("No channel is chosen: name some, as in only('1-4', 9).");
  return (key) => chosen.has(key) || chosen.has(key.replace('dim:', ''));
}

/** What is compared of a frame: whether it is an end state, and its chosen levels to two decimal places. */
export function comparable(value: Frame | Levels, isChosen: Chooser = () => true): object {
  const frame = isFrame(value) ? value : createFrame(value);
  const rounded = Object.entries(frame.toLevels())
    .filter(([key]) => isChosen(key))
    .map(([key, level]) => [key, Math.round(level * 100) / 100] as const);
  return { isEndState: frame.isEndState, levels: Object.fromEntries(rounded) };
}
