export type { OscArgument, OscMessage } from '../protocols/osc.js';
export { artnetTimecode, type ArtnetTimecodeOptions } from './artnet-timecode.js';
export { oscInput, type OscInputOptions } from './osc-input.js';
