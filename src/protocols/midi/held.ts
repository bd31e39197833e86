import type { MidiEvent } from '../../core/music/midi-event.js';

/** Sustain, sostenuto and the second hold pedal: each keeps notes sounding. */
export const PEDALS = [64, 66, 69];

/** The keys and pedals that are down. */
export interface HeldNotes {
  /** Takes note of an event. False for a note-off of a key that is not down. */
  follow(event: MidiEvent): boolean;
  /** The events that let everything go. */
  release(time: number): MidiEvent[];
}

export function createHeldNotes(): HeldNotes {
  const keys = new Map<number, number>();
  const pedals = new Set<number>();
  return {
    follow(event) {
      if (event.type === 'controlChange' && PEDALS.includes(event.controller)) {
        pedals[event.value >= 64 ? 'add' : 'delete'](event.channel * 128 + event.controller);
      }
      if (event.type !== 'noteOn' && event.type !== 'noteOff') return true;
      const key = event.channel * 128 + event.note;
      const presses = (keys.get(key) ?? 0) + (event.type === 'noteOn' ? 1 : -1);
      if (presses > 0) keys.set(key, presses);
      else keys.delete(key);
      return presses >= 0;
    },
    release(time) {
      const events: MidiEvent[] = [];
      for (const [key, presses] of keys) {
        const noteOff = { type: 'noteOff', time, channel: key >> 7, note: key & 127, velocity: 0 } as const;
        for (let press = 0; press < presses; press++) events.push(noteOff);
      }
      for (const key of pedals) {
        events.push({ type: 'controlChange', time, channel: key >> 7, controller: key & 127, value: 0 });
      }
      keys.clear();
      pedals.clear();
      return events;
    },
  };
}
