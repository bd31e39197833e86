import { parseMidi, type MidiEvent as ParsedEvent, type MidiHeader } from 'midi-file';
import { check } from '../../core/check.js';
import { createControllerPairs } from '../../protocols/midi/controllers.js';
import { prepareMidiFile } from './file-chunks.js';
import { toFileEvent, type MidiFileEvent } from './file-event.js';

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

/**
 * Reads a Standard MIDI File or an RMID file of up to 64 MB and 8 million events. The tracks of format 2 follow
 * one another. Throws if the file is truncated, damaged or not MIDI.
 *
 * @example
 * const song = readMidiFile(await readFile('song.mid'));
 */
export function readMidiFile(bytes: Uint8Array | ArrayBuffer): MidiFile {
  const isBytes = typeof bytes?.byteLength === 'number';
  check(isBytes, 'MIDI file', bytes, 'its bytes, such as readFile(path) gives with no encoding');
  const { header, tracks } = parseMidi(prepareMidiFile(ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes)));
  const remedy = 'a file exported again as a Standard MIDI File';
  check(header.format <= 2, 'format of the MIDI file', header.format, remedy);
  check((header.ticksPerBeat ?? header.ticksPerFrame) !== 0, 'time division of the MIDI file', 0, remedy);

  const events: MidiFileEvent[] = [];
  const pair = createControllerPairs();
  let last = { time: 0, beat: 0, track: 0 };
  for (const sequence of header.format === 2 ? tracks.map((_, index) => [index]) : [[...tracks.keys()]]) {
    // Times are measured from the last change of tempo, so that rounding does not add up.
    let tempo = { time: last.time, beat: last.beat, tick: 0, ...tickLength(header, DEFAULT_BPM) };
    for (const { tick, track, parsed } of mergeTracks(tracks, sequence)) {
      const ticks = tick - tempo.tick;
      const time = tempo.time + (ticks * tempo.millis) / tempo.ticks;
      const beat = tempo.beat + (ticks * tempo.beats) / tempo.ticks;
      last = { time, beat, track };
      const event = toFileEvent(parsed, last, pair);
      if (event) events.push(event);
      if (event?.type === 'tempo') tempo = { time, beat, tick, ...tickLength(header, event.bpm) };
    }
  }
  return { duration: last.time, beats: last.beat, events };
}

/** So many ticks last so many milliseconds and beats. With SMPTE division, the tempo moves only the beats. */
function tickLength(header: MidiHeader, bpm: number): { ticks: number; millis: number; beats: number } {
  const { ticksPerBeat, framesPerSecond = 0, ticksPerFrame = 0 } = header;
  if (ticksPerBeat) return { ticks: ticksPerBeat, millis: 60_000 / bpm, beats: 1 };
  const [frames, millis] = framesPerSecond === 29 ? [30, 1001] : [framesPerSecond, 1000];
  return { ticks: frames * ticksPerFrame, millis, beats: (millis * bpm) / 60_000 };
}

interface TrackEvent {
  readonly tick: number;
  readonly track: number;
  readonly parsed: ParsedEvent;
}

/** The sort is stable, and merges runs that are already in order. */
function mergeTracks(tracks: ParsedEvent[][], indexes: number[]): TrackEvent[] {
  const merged: TrackEvent[] = [];
  for (const index of indexes) {
    let tick = 0;
    for (const parsed of tracks[index]) merged.push({ tick: (tick += parsed.deltaTime), track: index + 1, parsed });
  }
  return merged.sort((a, b) => a.tick - b.tick);
}
