export type { ArtnetNode } from '../protocols/artnet-poll.js';
export { artnetInput } from './artnet-input.js';
export { discoverArtnet, type DiscoverArtnetOptions } from './discover-artnet.js';
export type { NetworkInputOptions, PacketDropReason, PacketInfo } from './network-input.js';
export { sacnInput } from './sacn-input.js';
