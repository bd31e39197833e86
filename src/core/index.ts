export type { Address } from './address.js';
export type { Easing, EasingName } from './easing.js';
export { createFrame, type Frame, type FrameOptions } from './frame.js';
export type { Levels } from './levels.js';
export type { LevelReader } from './level-reader.js';
export type { MixRule } from './blend.js';
export type { Dimmable } from './dimmable.js';
export { flicker, oscillator, type Signal } from './signals.js';
export { hsv, rgb, type Color, type Rgb } from './color/color.js';
