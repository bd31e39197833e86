const MAX_BYTES = 64 * 2 ** 20;

/** The header of a MIDI file, and the bytes of its tracks. */
export interface MidiChunks {
  readonly format: number;
  /** Ticks a beat; or, with the top bit set, a frame rate and ticks a frame. */
  readonly division: number;
  readonly tracks: readonly Uint8Array[];
}

/** Finds the tracks of a MIDI or RMID file, skipping unknown chunks. They are a copy, which events may keep. */
export function readMidiChunks(file: Uint8Array): MidiChunks {
  if (file.length > MAX_BYTES) throw tooLarge(`${file.length} bytes`, '64 MB');
  const bytes = new Uint8Array(idAt(file, 0) === 'RIFF' && idAt(file, 8) === 'RMID' ? unwrapRmid(file) : file);
  if (idAt(bytes, 0) !== 'MThd') {
    const cause = bytes.length === 0 ? 'it is empty' : "it does not begin with 'MThd'";
    throw new Error(`This is not a MIDI file: ${cause}. Export the song as a Standard MIDI File (.mid).`);
  }
  const header = chunkAt(bytes, 0, 'its header');
  if (header.length < 6) throw truncated('its header');
  const [format, trackCount, division] = [0, 2, 4].map((at) => header[at] * 256 + header[at + 1]);

  const tracks: Uint8Array[] = [];
  for (let at = 8 + header.length; tracks.length < trackCount;) {
    const chunk = chunkAt(bytes, at, `track ${tracks.length + 1} of ${trackCount}`);
    if (idAt(bytes, at) === 'MTrk') tracks.push(chunk);
    at += 8 + chunk.length;
  }
  return { format, division, tracks };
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

export function tooLarge(size: string, limit: string): Error {
  return new RangeError(`The MIDI file has ${size}, and the limit is ${limit}: export fewer tracks or bars.`);
}
