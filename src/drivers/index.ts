export { artnet, type ArtnetOptions } from './artnet.js';
export type { Done, Driver, Pacing } from './driver.js';
export { nullDriver } from './null-driver.js';
export { terminal, type TerminalOptions } from './terminal.js';
