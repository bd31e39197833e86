import { check, checkOptions, checkPositive } from '../../core/check.js';
import type { Levels } from '../../core/levels/levels.js';
import type { Animation } from '../../playback/animation.js';
import { chase } from './chase.js';
import { hold } from '../timeline/hold.js';
import { repeat } from '../timeline/repeat.js';
import { sequence } from '../timeline/sequence.js';

/** Options of `strobe`. */
export interface StrobeOptions {
  /** The length of each flash, in the clock's unit. Default: a quarter of the period. */
  readonly flash?: number;
  /** Default `Infinity`. */
  readonly laps?: number;
}

/**
 * Flashes the levels once each `period`, in the clock's unit. Each flash reaches the wire, however short, at up to half
 * the device's frame rate.
 *
 * ```text
 * strobe(a, 4)   a___a___a___…
 * ```
 *
 * @example strobe(pars.look({ intensity: 1 }), 100, { laps: 20 })
 */
export function strobe(levels: Levels, period: number, options: StrobeOptions = {}): Animation {
  checkOptions('strobe', options, ['flash', 'laps']);
  const { flash = checkPositive('period of a strobe', period) / 4, laps = Infinity } = options;
  check(flash > 0 && flash < period, 'flash of a strobe', flash, `more than 0 and less than its period, ${period}`);
  return repeat(laps, sequence(chase([levels], flash, { laps: 1 }), hold(period - flash)));
}
