export * from './core/index.js';
export * from './drivers/index.js';
export * from './operators/index.js';
export * from './sinks/index.js';
export { clock, type ClockOptions } from './sources/clock.js';
export * from './drivers/serial.js';
export * from './sources/network.js';
export * from './sources/serial.js';
