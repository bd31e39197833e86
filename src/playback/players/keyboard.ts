import type { MidiEvent } from '../../core/music/midi-event.js';

const SUSTAIN_PEDAL = 64;
const RESET_CONTROLLERS = 121;
const SOUND_OFF = 120;
/** This and the mode messages above it all let go of every key. */
const NOTES_OFF = 123;

interface Key<T> {
  readonly channel: number;
  readonly note: number;
  readonly voice: T;
  isDown: boolean;
}

/** Knows which notes sound, by their keys and the sustain pedal of each MIDI channel. */
export class Keyboard<T> {
  #keys: Key<T>[] = [];
  readonly #pedals = new Set<number>();

  /** Call this after `handle`, with what a note-on started. */
  press(channel: number, note: number, voice: T): void {
    this.#keys.push({ channel, note, voice, isDown: true });
  }

  /** The voices that an event lets go. A key that is struck again lets go of its earlier note. */
  handle(event: MidiEvent): T[] {
    if (event.type === 'noteOn' || event.type === 'noteOff') {
      const isIt = ({ channel, note }: Key<T>): boolean => channel === event.channel && note === event.note;
      if (event.type === 'noteOn' && event.velocity > 0) return this.take(isIt);
      for (const key of this.#keys.filter(isIt)) key.isDown = false;
    } else if (event.type === 'controlChange') {
      const { channel, controller, value } = event;
      if (controller === SOUND_OFF) return this.take((key) => key.channel === channel);
      if (controller === SUSTAIN_PEDAL && value >= 64) this.#pedals.add(channel);
      else if (controller === SUSTAIN_PEDAL || controller === RESET_CONTROLLERS) this.#pedals.delete(channel);
      else if (controller >= NOTES_OFF) for (const key of this.#keys) key.isDown &&= key.channel !== channel;
    }
    return this.take(({ channel, isDown }) => !isDown && !this.#pedals.has(channel));
  }

  /** Lets go of the chosen voices; all by default. */
  take(isChosen: (key: Key<T>) => boolean = () => true): T[] {
    const chosen = this.#keys.filter(isChosen);
    if (chosen.length > 0) this.#keys = this.#keys.filter((key) => !isChosen(key));
    return chosen.map(({ voice }) => voice);
  }
}
