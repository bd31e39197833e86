import { last, of } from 'rxjs';
import { CHANNELS } from '../core/levels/address.js';
import { resolveEasing, type Easing } from '../core/easing.js';
import { tween } from '../operators/timeline/tween.js';
import { levelOf, type Channels } from './channels.js';

/** Options of an animation's `add`. */
export interface StepOptions {
  /** Default `'linear'`. */
  readonly easing?: Easing;
  /** Start levels. Default: what the universe has when the step begins. */
  readonly from?: Channels;
}

export interface Step extends StepOptions {
  readonly to: Channels;
  readonly duration: number;
}

/** The levels of a step, some milliseconds into it. */
export type Fade = (elapsed: number) => Channels;

/** A step from whatever node-dmx accepts. Only a fade looks at its easing. */
export function createStep(to: Channels, duration: number, options?: StepOptions): Step {
  const length = Math.max(Number(duration) || 0, 0);
  const easing = length > 0 ? resolveEasing(options?.easing || 'linear') : undefined;
  return { to: to ?? {}, duration: length, easing, from: options?.from };
}

/** Begins a step. Its keys need not be channels, so the tween has an address of its own for each. */
export function beginFade({ to, duration, easing, from }: Step, read: (key: string) => number | undefined): Fade {
  const keys = Object.keys(to);
  const levels = (level: (key: string) => unknown): Channels =>
    Object.fromEntries(keys.map((key, index) => [addressOf(index), levelOf(level(key))]));
  const [start, target] = [levels((key) => from?.[key] ?? read(key)), levels((key) => to[key])];
  const fade = tween(target, Math.min(duration, Number.MAX_SAFE_INTEGER), { easing, from: start });

  return (elapsed) => {
    let now = start;
    of(0, Math.max(elapsed, 0))
      .pipe(fade, last())
      .subscribe((frame) => (now = frame.toLevels()));
    return Object.fromEntries(keys.map((key, index) => [key, Math.round(levelOf(now[addressOf(index)]))]));
  };
}

function addressOf(index: number): string {
  return index < CHANNELS ? `${index + 1}` : `${Math.floor(index / CHANNELS) + 1}/${(index % CHANNELS) + 1}`;
}
