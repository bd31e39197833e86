import { readMidiFile } from 'rx-dmx';
import type { Job } from '../protocol.js';

const NOTE = Uint8Array.of(1, 0x90, 60, 100, 1, 0x80, 60, 0);

/** The milliseconds to read a MIDI file of `size` megabytes, all notes. */
export function midi({ size }: Job): () => number[] {
  const header = Buffer.from('MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\0', 'latin1');
  header.writeUInt32BE(size * 1e6, header.length - 4);
  const file = Buffer.concat([header, Buffer.alloc(size * 1e6, NOTE)]);
  return () => {
    const start = performance.now();
    readMidiFile(file);
    return [performance.now() - start];
  };
}
