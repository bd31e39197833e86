import { prepareTrack } from './file-track.js';

const MAX_BYTES = 64 * 2 ** 20;
const MAX_EVENTS = 8_000_000;
const HEADER_BYTES = 14;

/**
 * Checks a file's structure, and gives a copy with just its header and tracks. The package midi-file stumbles on
 * RMID and unknown chunks, and reads past the end of a file that is cut short.
 */
export function prepareMidiFile(file: Uint8Array): Uint8Array {
  if (file.length > MAX_BYTES) throw tooLarge(`${file.length} bytes`, '64 MB');
  const bytes = idAt(file, 0) === 'RIFF' && idAt(file, 8) === 'RMID' ? unwrapRmid(file) : file;
  if (idAt(bytes, 0) !== 'MThd') {
    const cause = bytes.length === 0 ? 'it is empty' : "it does not begin with 'MThd'";
    throw new Error(`This is not a MIDI file: ${cause}. Export the song as a Standard MIDI File (.mid).`);
  }
  const header = chunkAt(bytes, 0, 'its header');
  if (header.length < 6) throw truncated('its header');
  const trackCount = header[2] * 256 + header[3];
  const copy = new Uint8Array(bytes.length);
  const view = new DataView(copy.buffer);
  copy.set(bytes.subarray(0, HEADER_BYTES));
  view.setUint32(4, 6);

  let [from, to, eventCount] = [8 + header.length, HEADER_BYTES, 0];
  for (let track = 1; track <= trackCount;) {
    const chunk = chunkAt(bytes, from, `track ${track} of ${trackCount}`);
    if (idAt(bytes, from) === 'MTrk') {
      copy.set(bytes.subarray(from, from + 8 + chunk.length), to);
      const { length, events } = prepareTrack(copy.subarray(to + 8, to + 8 + chunk.length), track++);
      view.setUint32(to + 4, length);
      to += 8 + length;
      eventCount += events;
      if (eventCount > MAX_EVENTS) throw tooLarge(`${eventCount} events or more`, '8 million');
    }
    from += 8 + chunk.length;
  }
  return copy.subarray(0, to);
}

function unwrapRmid(bytes: Uint8Array): Uint8Array {
  for (let at = 12; ;) {
    const chunk = chunkAt(bytes, at, 'its RMID data', true);
    if (idAt(bytes, at) === 'data') return chunk;
    at += 8 + chunk.length + (chunk.length % 2);
  }
}

function idAt(bytes: Uint8Array, at: number): string {
  return String.fromCharCode(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
}

function chunkAt(bytes: Uint8Array, at: number, what: string, isLittleEndian = false): Uint8Array {
  if (at + 8 > bytes.length) throw truncated(what);
  const end = at + 8 + new DataView(bytes.buffer, bytes.byteOffset).getUint32(at + 4, isLittleEndian);
  if (end > bytes.length) throw truncated(what);
  return bytes.subarray(at + 8, end);
}

function truncated(what: string): Error {
  return new Error(`The MIDI file is truncated: it ends before the end of ${what}. Copy or export it again.`);
}

function tooLarge(size: string, limit: string): Error {
  return new RangeError(`The MIDI file has ${size}, and the limit is ${limit}: export fewer tracks or bars.`);
}
