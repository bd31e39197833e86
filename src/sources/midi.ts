export type * from '../core/midi-event.js';
export type { MidiFileEvent } from '../protocols/midi-file-event.js';
export { readMidiFile, type MidiFile } from '../protocols/midi-file.js';
export { parseMidi } from './parse-midi.js';
export { playMidi, type PlayMidiOptions } from './play-midi.js';
export { webMidiInput, type WebMidiInput } from './web-midi-input.js';
