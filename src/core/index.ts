export type { Address } from './levels/address.js';
export { hsv, rgb, type Color, type Rgb } from './color/color.js';
export type { Easing, EasingName } from './easing.js';
export { createFrame, type Frame, type FrameOptions } from './levels/frame.js';
export type { LevelReader } from './levels/level-reader.js';
export type { Levels } from './levels/levels.js';
export type { MixRule } from './mixing/sheet.js';
export type { Dimmable, RigOption } from './mixing/lights.js';
export { flicker, oscillator, type Signal } from './signals.js';
