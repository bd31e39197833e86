// All that needs no Node module. `rx-dmx` is this and more.
export * from './core/index.js';
export type { Done, Driver, Pacing, WriteInfo } from './drivers/driver.js';
export { nullDriver } from './drivers/null-driver.js';
export * from './fixtures/index.js';
export { plotSvg, type PlotOptions } from './formats/plot-svg.js';
export * from './operators/index.js';
export * from './sinks/index.js';
export * from './sources/index.js';
