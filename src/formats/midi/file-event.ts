import type { MidiEvent as ParsedEvent } from 'midi-file';
import type { MidiEvent, MidiTextEvent } from '../../core/midi-event.js';
import type { PairControllers } from '../../protocols/midi/controllers.js';
import { UNREAD } from './file-track.js';

/** An event of a file. Its `time` is in milliseconds from the start. */
export type MidiFileEvent = MidiEvent & {
  /** Quarter notes from the start. */
  readonly beat: number;
  /** Counted from 1. */
  readonly track: number;
};

type Place = Pick<MidiFileEvent, 'time' | 'beat' | 'track'>;

const TEMPO = 0x51;
const TIME_SIGNATURE = 0x58;
const TEXTS: Readonly<Record<number, MidiTextEvent['type'] | undefined>> = {
  1: 'text',
  3: 'trackName',
  5: 'lyric',
  6: 'marker',
  7: 'cuePoint',
};

/** One of midi-file's events as one of ours, or undefined if it is of no use to a show. */
export function toFileEvent(parsed: ParsedEvent, place: Place, pair: PairControllers): MidiFileEvent | undefined {
  const { time, beat, track } = place;
  const channel = 'channel' in parsed ? parsed.channel + 1 : 0;
  switch (parsed.type) {
    case 'noteOn':
    case 'noteOff':
      return { type: parsed.type, time, beat, track, channel, note: parsed.noteNumber, velocity: parsed.velocity };
    case 'controller': {
      const { controllerType: controller, value } = parsed;
      const value14 = pair(channel, controller, value);
      return value14 === undefined
        ? { type: 'controlChange', time, beat, track, channel, controller, value }
        : { type: 'controlChange', time, beat, track, channel, controller, value, value14 };
    }
    case 'programChange':
      return { type: 'programChange', time, beat, track, channel, program: parsed.programNumber };
    case 'pitchBend':
      return { type: 'pitchBend', time, beat, track, channel, value: parsed.value };
    case 'noteAftertouch':
      return { type: 'aftertouch', time, beat, track, channel, note: parsed.noteNumber, value: parsed.amount };
    case 'channelAftertouch':
      return { type: 'aftertouch', time, beat, track, channel, value: parsed.amount };
    case 'sysEx': {
      // With no F7 it is only the first packet of a message.
      const data = parsed.data as Uint8Array;
      return data.at(-1) === 0xf7 ? { type: 'sysex', time, beat, track, data: data.subarray(0, -1) } : undefined;
    }
    case 'unknownMeta':
      return metaEvent(parsed.metatypeByte - UNREAD, parsed.data as Uint8Array, place);
    default:
      return undefined;
  }
}

function metaEvent(kind: number, data: Uint8Array, place: Place): MidiFileEvent | undefined {
  if (kind === TEMPO && data.length >= 3) {
    const microsPerBeat = (data[0] << 16) | (data[1] << 8) | data[2];
    return microsPerBeat > 0 ? { type: 'tempo', ...place, bpm: 60_000_000 / microsPerBeat } : undefined;
  }
  if (kind === TIME_SIGNATURE && data.length >= 2) {
    return { type: 'timeSignature', ...place, numerator: data[0], denominator: 2 ** data[1] };
  }
  const type = TEXTS[kind];
  return type && { type, ...place, text: decodeText(data).replaceAll('\0', '') };
}

const UTF_8 = new TextDecoder();
const LATIN_1 = new TextDecoder('latin1');

/** The format names no encoding. Latin-1 text with accents is almost never valid UTF-8. */
function decodeText(bytes: Uint8Array): string {
  const text = UTF_8.decode(bytes);
  return text.includes('\uFFFD') ? LATIN_1.decode(bytes) : text;
}
