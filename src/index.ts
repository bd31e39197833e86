export * from './browser.js';
export * from './drivers/index.js';
export * from './drivers/serial.js';
export * from './sources/follow-node.js';
export * from './sources/midi-node.js';
export * from './sources/network.js';
export * from './sources/serial.js';
export { interrupted } from './sources/interrupted.js';
export * from './preview/index.js';
