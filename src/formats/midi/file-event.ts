import type { MidiEvent, MidiTextEvent } from '../../core/music/midi-event.js';
import type { PairControllers } from '../../protocols/midi/controllers.js';
import { META, SYSEX, type TrackReader } from './file-track.js';

/** An event of a file. Its `time` is in milliseconds from the start. */
export type MidiFileEvent = MidiEvent & {
  /** Quarter notes from the start. */
  readonly beat: number;
  /** Counted from 1. */
  readonly track: number;
};

/** What the events of one file share. */
export interface FileContext {
  readonly pair: PairControllers;
  readonly decodeText: (bytes: Uint8Array) => string;
}

const TEMPO = 0x51;
const TIME_SIGNATURE = 0x58;
const TEXTS: Readonly<Record<number, MidiTextEvent['type'] | undefined>> = {
  1: 'text',
  3: 'trackName',
  5: 'lyric',
  6: 'marker',
  7: 'cuePoint',
};

/**
 * The event that a reader is at, or undefined if it is of no use to a show.
 * Each kind is one whole literal: an object that is spread or added to takes half as much memory again.
 */
export function toFileEvent(
  reader: TrackReader,
  time: number,
  beat: number,
  file: FileContext,
): MidiFileEvent | undefined {
  const { bytes, status, start, track } = reader;
  if (status >= SYSEX) return longEvent(reader, time, beat, file);
  const channel = (status & 0x0f) + 1;
  // Some editors write a velocity of over 127.
  const first = Math.min(bytes[start], 127);
  const second = Math.min(bytes[reader.end - 1], 127);
  switch (status & 0xf0) {
    case 0x80:
      return { type: 'noteOff', time, beat, track, channel, note: first, velocity: second };
    case 0x90:
      return { type: second > 0 ? 'noteOn' : 'noteOff', time, beat, track, channel, note: first, velocity: second };
    case 0xa0:
      return { type: 'aftertouch', time, beat, track, channel, note: first, value: second };
    case 0xb0: {
      const value14 = file.pair(channel, first, second);
      return value14 === undefined
        ? { type: 'controlChange', time, beat, track, channel, controller: first, value: second }
        : { type: 'controlChange', time, beat, track, channel, controller: first, value: second, value14 };
    }
    case 0xc0:
      return { type: 'programChange', time, beat, track, channel, program: first };
    case 0xd0:
      return { type: 'aftertouch', time, beat, track, channel, value: first };
    default:
      return { type: 'pitchBend', time, beat, track, channel, value: second * 128 + first - 8192 };
  }
}

function longEvent(reader: TrackReader, time: number, beat: number, file: FileContext): MidiFileEvent | undefined {
  const { status, kind, track } = reader;
  const data = reader.bytes.subarray(reader.start, reader.end);
  // With no F7 it is only the first packet of a message.
  if (status === SYSEX && data.at(-1) === 0xf7) return { type: 'sysex', time, beat, track, data: data.subarray(0, -1) };
  if (status !== META) return undefined;
  if (kind === TEMPO && data.length >= 3) {
    const microsPerBeat = (data[0] << 16) | (data[1] << 8) | data[2];
    return microsPerBeat > 0 ? { type: 'tempo', time, beat, track, bpm: 60_000_000 / microsPerBeat } : undefined;
  }
  if (kind === TIME_SIGNATURE && data.length >= 2) {
    return { type: 'timeSignature', time, beat, track, numerator: data[0], denominator: 2 ** data[1] };
  }
  const type = TEXTS[kind];
  return type && { type, time, beat, track, text: file.decodeText(data) };
}
