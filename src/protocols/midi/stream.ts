import type { MidiEvent, RealTimeEvent } from '../../core/music/midi-event.js';
import { createControllerPairs, type PairControllers } from './controllers.js';

/** A longer system exclusive message is dropped, so that one with no end cannot fill the memory. */
const MAX_SYSEX_BYTES = 65_536;
const SYSEX = 0xf0;
const NO_STATUS = 0;
const REAL_TIME: Readonly<Record<number, RealTimeEvent['type'] | undefined>> = {
  0xf8: 'clock',
  0xfa: 'start',
  0xfb: 'continue',
  0xfc: 'stop',
  0xff: 'reset',
};

/** Decodes a MIDI 1.0 byte stream, however it is cut up: each call gives the messages that its bytes finish. */
export function createMidiDecoder(): (bytes: Iterable<number>, time: number) => MidiEvent[] {
  const pair = createControllerPairs();
  let status = NO_STATUS;
  let data: number[] = [];

  function take(byte: number, time: number): MidiEvent | undefined {
    if (byte >= 0xf8) {
      const type = REAL_TIME[byte];
      return type && { type, time };
    }
    if (byte >= 0x80) {
      // Any status byte ends a system exclusive message, not only F7.
      const ended = status === SYSEX ? ({ type: 'sysex', time, data: Uint8Array.from(data) } as const) : undefined;
      status = byte <= 0xf3 ? byte : NO_STATUS;
      data = [];
      return ended;
    }
    if (status === NO_STATUS) return undefined;
    data.push(byte);
    if (status === SYSEX) {
      if (data.length > MAX_SYSEX_BYTES) status = NO_STATUS;
      return undefined;
    }
    if (data.length < dataLength(status)) return undefined;
    const event = status < SYSEX ? channelEvent(status, data, time, pair) : systemEvent(status, data, time);
    if (status > SYSEX) status = NO_STATUS;
    data = [];
    return event;
  }

  return (bytes, time) => {
    const events: MidiEvent[] = [];
    for (const byte of bytes) {
      const event = take(byte & 0xff, time);
      if (event) events.push(event);
    }
    return events;
  };
}

/** How many data bytes follow a status byte of 80 to EF or F1 to F3. */
export function dataLength(status: number): number {
  return (status >= 0xc0 && status < 0xe0) || status === 0xf1 || status === 0xf3 ? 1 : 2;
}

function channelEvent(status: number, [first, second]: number[], time: number, pair: PairControllers): MidiEvent {
  const channel = (status & 0x0f) + 1;
  switch (status & 0xf0) {
    case 0x80:
      return { type: 'noteOff', time, channel, note: first, velocity: second };
    case 0x90:
      return { type: second > 0 ? 'noteOn' : 'noteOff', time, channel, note: first, velocity: second };
    case 0xa0:
      return { type: 'aftertouch', time, channel, note: first, value: second };
    case 0xb0: {
      const value14 = pair(channel, first, second);
      const event = { type: 'controlChange', time, channel, controller: first, value: second } as const;
      return value14 === undefined ? event : { ...event, value14 };
    }
    case 0xc0:
      return { type: 'programChange', time, channel, program: first };
    case 0xd0:
      return { type: 'aftertouch', time, channel, value: first };
    default:
      return { type: 'pitchBend', time, channel, value: second * 128 + first - 8192 };
  }
}

function systemEvent(status: number, [first, second]: number[], time: number): MidiEvent {
  if (status === 0xf1) return { type: 'quarterFrame', time, piece: first >> 4, value: first & 0x0f };
  if (status === 0xf2) return { type: 'songPosition', time, sixteenths: second * 128 + first };
  return { type: 'songSelect', time, song: first };
}
