import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { now, stampOf } from '../protocol.js';

/** Hears MIDI bytes as from a port, by I/O. A note-on comes with a stamp of its arrival; a note-off with 0. */
export function hearNotes(onBytes: (bytes: Uint8Array, stamp: number) => void): void {
  const script = fileURLToPath(new URL('../keyboard.js', import.meta.url));
  const keyboard = spawn(process.execPath, [script], { stdio: ['ignore', 'pipe', 'inherit'] });
  keyboard.stdout.on('data', (bytes: Uint8Array) => onBytes(bytes, bytes.includes(0x90) ? stampOf(now()) : 0));
}
