import type { Levels } from '../../core/levels/levels.js';
import { takesNoOptions } from '../../core/unread-options.js';
import type { Animation } from '../../playback/animation.js';
import { tween } from './tween.js';

/**
 * Jumps to the given levels. It takes no time.
 *
 * ```text
 * clock            0----25
 * set({ 1: 255 })  [255]|
 * ```
 *
 * @example const flash = sequence(set({ 1: 255 }), hold(10), set({ 1: 0 }))
 */
export function set(levels: Levels): Animation {
  takesNoOptions('set', arguments, 1);
  return tween(levels);
}
