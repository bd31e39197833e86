import { check, checkPositive } from './check.js';
import { takesNoOptions } from './unread-options.js';

/** A value from 0 to 1 for any time. `phase`, from 0 to 1, tells the lights of a group apart. */
export type Signal = (time: number, phase?: number) => number;

const SHAPES = {
  sine: (turn: number) => (1 - Math.cos(2 * Math.PI * turn)) / 2,
  triangle: (turn: number) => 1 - Math.abs(1 - 2 * turn),
  saw: (turn: number) => turn,
  square: (turn: number) => (turn < 0.5 ? 0 : 1),
};

/**
 * A wave that starts at 0 and repeats each `period`, in the clock's unit. `phase` delays it by that share of a period.
 *
 * @example oscillator('sine', 4)(2) // 1
 */
export function oscillator(shape: 'sine' | 'triangle' | 'saw' | 'square', period: number): Signal {
  takesNoOptions('oscillator', arguments, 2);
  check(Object.hasOwn(SHAPES, shape), 'shape of an oscillator', shape, Object.keys(SHAPES).join(', '));
  checkPositive('period of an oscillator', period);
  return (time, phase = 0) => {
    const turns = time / period - phase;
    return SHAPES[shape](turns - Math.floor(turns));
  };
}

/**
 * Noise that glides to a new value each `period`, as a flame does. The same seed, time and phase always give the same
 * value, so it replays and seeks; each phase flickers on its own.
 *
 * @example flicker(80, 7)(time, phase)
 */
export function flicker(period: number, seed = 0): Signal {
  takesNoOptions('flicker', arguments, 2);
  checkPositive('period of a flicker', period);
  check(Number.isSafeInteger(seed), 'seed of a flicker', seed, 'a whole number');
  return (time, phase = 0) => {
    const stream = scramble(scramble(seed) ^ Math.round(phase * 0x10_0000));
    const index = Math.floor(time / period);
    const [from, to] = [scramble(stream + index) / 2 ** 32, scramble(stream + index + 1) / 2 ** 32];
    return from + (to - from) * SHAPES.sine((time / period - index) / 2);
  };
}

/** Spreads neighbouring whole numbers over all 32 bits. */
function scramble(value: number): number {
  let bits = value | 0;
  for (let round = 0; round < 3; round++) bits = Math.imul(bits ^ (bits >>> 15), 0x9e37_79b1) + 0x7f4a_7c15;
  return (bits ^ (bits >>> 16)) >>> 0;
}
