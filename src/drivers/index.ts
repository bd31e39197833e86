export { artnet, type ArtnetOptions } from './artnet.js';
export { bbdmx, type BbdmxOptions } from './bbdmx.js';
export { ddp, type DdpOptions } from './ddp.js';
export type { SacnOptions } from './sacn-options.js';
export { sacn } from './sacn.js';
export { socketio, type SocketioOptions } from './socketio.js';
export { terminal, type TerminalOptions } from './terminal.js';
