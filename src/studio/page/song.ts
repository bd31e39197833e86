import type { Song } from '../messages.js';
import { send } from './link.js';

/** Milliseconds of sound in each peak of the waveform. */
export const PEAK_SPAN = 5;

/** The show's song, as far as it has been loaded. */
export const song: { buffer?: AudioBuffer; peaks?: Float32Array; problem?: string } = {};

let wanted: string | undefined;

/** Fetches the song if it is not the one that is loaded. */
export async function loadSong(described: Song | undefined, onLoaded: () => void): Promise<void> {
  const key = JSON.stringify(described);
  if (key === wanted) return;
  wanted = key;
  Object.assign(song, { buffer: undefined, peaks: undefined, problem: described?.problem });
  if (!described || described.problem) return;
  try {
    const bytes = await (await fetch('/audio')).arrayBuffer();
    // A context that is offline needs no click before it works.
    const buffer = await new OfflineAudioContext(1, 1, 48_000).decodeAudioData(bytes);
    if (key !== wanted) return;
    Object.assign(song, { buffer, peaks: peaksOf(buffer) });
    tellLength(0);
  } catch {
    if (key === wanted) song.problem = `This browser cannot play ${described.name}: save it as MP3 or WAV.`;
  }
  onLoaded();
}

/** The server cannot read sound, and must be told how long the song is if it would stop at an `end` before that. */
export function tellLength(end: number | undefined): void {
  const duration = (song.buffer?.duration ?? 0) * 1000;
  if (end !== undefined && end < duration) send({ type: 'song', duration });
}

/** The loudness of each short span, against that of the loudest. Its root mean square shows beats that peaks would hide. */
function peaksOf(buffer: AudioBuffer): Float32Array {
  const size = (buffer.sampleRate * PEAK_SPAN) / 1000;
  const sums = new Float32Array(Math.ceil(buffer.length / size));
  for (let channel = 0; channel < buffer.numberOfChannels; channel++) {
    const samples = buffer.getChannelData(channel);
    for (let i = 0; i < samples.length; i++) sums[Math.floor(i / size)] += samples[i] ** 2;
  }
  const loudest = sums.reduce((most, sum) => Math.max(most, sum), 1e-9);
  return sums.map((sum) => Math.sqrt(sum / loudest));
}
