export const ascii = (text) => [...Buffer.from(text, 'latin1')];
export const chunk = (id, body) => [...ascii(id), ...[24, 16, 8, 0].map((by) => (body.length >> by) & 255), ...body];

/** A Standard MIDI File, by default of format 1 with one tick to the beat. */
export function smf(tracks, { format = 1, division = [0, 1] } = {}) {
  const header = chunk('MThd', [0, format, 0, tracks.length, ...division]);
  return Uint8Array.from([...header, ...tracks.flatMap((track) => chunk('MTrk', [...track, 0, 0xff, 0x2f, 0]))]);
}
