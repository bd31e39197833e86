import { check, checkInteger } from '../../core/check.js';
import type { MidiEvent } from '../../core/music/midi-event.js';

type Untimed<Event> = Event extends unknown ? Omit<Event, 'time'> & { readonly time?: number } : never;

/** A MIDI event to send. It goes at once, so it needs no `time`. */
export type MidiMessage = Untimed<MidiEvent>;

const REAL_TIME = { clock: 0xf8, start: 0xfa, continue: 0xfb, stop: 0xfc, reset: 0xff };
const ONLY_IN_FILES = ['tempo', 'timeSignature', 'marker', 'cuePoint', 'lyric', 'text', 'trackName'];

/** The bytes of a message; undefined for an event that only files have. Levels are rounded and kept in range. */
export function encodeMidi(message: MidiMessage): number[] | undefined {
  switch (message?.type) {
    case 'noteOn':
    case 'noteOff': {
      const kind = message.type === 'noteOn' ? 0x90 : 0x80;
      return [status(kind, message), whole('note', message.note), level('velocity', message.velocity)];
    }
    case 'controlChange':
      return [status(0xb0, message), whole('controller', message.controller), level('value', message.value)];
    case 'programChange':
      return [status(0xc0, message), whole('program', message.program)];
    case 'aftertouch':
      if (message.note === undefined) return [status(0xd0, message), level('value', message.value)];
      return [status(0xa0, message), whole('note', message.note), level('value', message.value)];
    case 'pitchBend':
      return [status(0xe0, message), ...halves(level('value', message.value, -8192, 8191) + 8192)];
    case 'quarterFrame':
      return [0xf1, whole('piece', message.piece, 7) * 16 + whole('value', message.value, 15)];
    case 'songPosition':
      return [0xf2, ...halves(whole('sixteenths', message.sixteenths, 16_383))];
    case 'songSelect':
      return [0xf3, whole('song', message.song)];
    case 'sysex':
      return [0xf0, ...Array.from(message.data, (byte) => whole('data, without F0 and F7,', byte)), 0xf7];
    case 'clock':
    case 'start':
    case 'continue':
    case 'stop':
    case 'reset':
      return [REAL_TIME[message.type]];
    default:
      check(ONLY_IN_FILES.includes(message?.type), 'type of a MIDI message', message?.type, "one such as 'noteOn'");
      return undefined;
  }
}

function status(kind: number, { channel }: { readonly channel: number }): number {
  return kind + checkInteger('channel of a MIDI message', channel, 1, 16) - 1;
}

function whole(what: string, value: number, max = 127): number {
  return checkInteger(`${what} of a MIDI message`, value, 0, max);
}

function level(what: string, value: number, min = 0, max = 127): number {
  check(typeof value === 'number', `${what} of a MIDI message`, value, `a number from ${min} to ${max}`);
  return Math.max(min, Math.min(max, Math.round(value))) || 0;
}

function halves(value: number): number[] {
  return [value & 0x7f, value >> 7];
}
