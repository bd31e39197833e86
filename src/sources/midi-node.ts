export { listMidiPorts } from '../io/midi-port.js';
export { midiInput } from './midi-input.js';
