import type { FadeTiming } from '../../core/mixing/fades.js';
import { changeWithout, channelsIn, type CueChange } from './cue-changes.js';
import type { CueTimes } from './cues.js';

/** The channels that a cue moves, waiting for its delay. */
export interface CueMove extends CueChange {
  readonly index: number;
  readonly time: number;
  readonly timing: FadeTiming;
  /** With a `delayOut`: when each half starts. What falls is known only once the first of them is due. */
  readonly halves?: { readonly in: number; readonly out: number };
  /** Whether it is the falling half. */
  readonly isOut?: boolean;
}

/** The move of a cue that goes at a time. */
export function moveOf(change: CueChange, index: number, timing: CueTimes, time: number): CueMove {
  const { delay, delayOut = delay } = timing;
  const halves = delayOut === delay ? undefined : { in: time + delay, out: time + delayOut };
  return { ...change, index, time: time + Math.min(delay, delayOut), timing, halves };
}

/** Each half keeps to its own fade time, even if a channel turns round while it waits. So a follow-on is never early. */
export function halvesOf(move: CueMove, falling: CueChange): CueMove[] {
  const { index, halves, timing } = move;
  const { targets, letGo } = changeWithout(move, channelsIn([falling]));
  return [
    { targets, letGo, index, time: halves!.in, timing: { ...timing, fall: timing.rise } },
    { ...falling, index, time: halves!.out, timing: { ...timing, rise: timing.fall }, isOut: true },
  ];
}
