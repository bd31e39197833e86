import { check } from '../../core/check.js';
import { createControllerPairs } from '../../protocols/midi/controllers.js';
import { readMidiChunks } from './file-chunks.js';
import { toFileEvent, type MidiFileEvent } from './file-event.js';
import { checkTracks } from './file-size.js';
import { createTextReader } from './file-text.js';
import { mergeTracks, TrackReader } from './file-track.js';

/** A song, as `readMidiFile` gives it. */
export interface MidiFile {
  /** Milliseconds to the end of the last track. */
  readonly duration: number;
  /** The same in quarter notes. */
  readonly beats: number;
  /** In time order. */
  readonly events: readonly MidiFileEvent[];
}

const DEFAULT_BPM = 120;
/** The bit of the division that says that ticks divide frames of timecode, and not beats. */
const SMPTE = 0x8000;

/** Reads a file whose events fit a heap of `heapBytes`. */
export function parseMidiFile(bytes: Uint8Array, encoding: string | undefined, heapBytes: number): MidiFile {
  const context = { pair: createControllerPairs(), decodeText: createTextReader(encoding) };
  const { format, division, tracks } = readMidiChunks(bytes);
  checkTracks(tracks, heapBytes);
  const remedy = 'a file exported again as a Standard MIDI File';
  check(format <= 2, 'format of the MIDI file', format, remedy);
  check(tickLength(division, DEFAULT_BPM).ticks !== 0, 'time division of the MIDI file', 0, remedy);

  const readers = tracks.map((track, index) => new TrackReader(track, index + 1));
  const events: MidiFileEvent[] = [];
  let [time, beat] = [0, 0];
  for (const sequence of format === 2 ? readers.map((reader) => [reader]) : [readers]) {
    // Times are measured from the last change of tempo, so that rounding does not add up.
    let tempo = { time, beat, tick: 0, ...tickLength(division, DEFAULT_BPM) };
    for (const reader of mergeTracks(sequence)) {
      const ticks = reader.tick - tempo.tick;
      time = tempo.time + (ticks * tempo.millis) / tempo.ticks;
      beat = tempo.beat + (ticks * tempo.beats) / tempo.ticks;
      const event = toFileEvent(reader, time, beat, context);
      if (event) events.push(event);
      if (event?.type === 'tempo') tempo = { time, beat, tick: reader.tick, ...tickLength(division, event.bpm) };
    }
  }
  return { duration: time, beats: beat, events };
}

/** So many ticks last so many milliseconds and beats. With SMPTE division, the tempo moves only the beats. */
function tickLength(division: number, bpm: number): { ticks: number; millis: number; beats: number } {
  if (division < SMPTE) return { ticks: division, millis: 60_000 / bpm, beats: 1 };
  const fps = 256 - (division >> 8);
  const [frames, millis] = fps === 29 ? [30, 1001] : [fps, 1000];
  return { ticks: frames * (division & 0xff), millis, beats: (millis * bpm) / 60_000 };
}
