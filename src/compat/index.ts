/**
 * A drop-in for node-dmx.
 *
 * @module rx-dmx/node-dmx
 */
export { Animation, type AnimationOptions } from './animation.js';
export type { UniverseOptions } from './built-in-drivers.js';
export type { Channels, UniverseLike } from './channels.js';
export type { Dev } from './dev.js';
export { devices } from './devices.js';
export type { Device } from './branded-devices.js';
// The last name is what `require` returns.
export { DMX, DMX as default, DMX as 'module.exports', type DriverInstance } from './dmx.js';
export type { StepOptions } from './step.js';
export type { Universe } from './universe.js';
