import { Observable } from 'rxjs';
import { check } from '../../core/check.js';
import type { MidiEvent } from '../../core/music/midi-event.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { decodeMidiPort } from './decode-midi-port.js';

/** The part of a browser's `MIDIInput` that `webMidiInput` uses. */
export interface WebMidiInput {
  readonly state?: string;
  open?(): Promise<unknown>;
  addEventListener(type: string, listener: (event: object) => void): void;
  removeEventListener(type: string, listener: (event: object) => void): void;
}

/**
 * The events of a Web MIDI input, stamped in milliseconds. Keys and pedals are let go if it is unplugged.
 *
 * @example
 * const [input] = (await navigator.requestMIDIAccess()).inputs.values();
 * const midi$ = webMidiInput(input);
 */
export function webMidiInput(input: WebMidiInput): Observable<MidiEvent> {
  takesNoOptions('webMidiInput', arguments, 1);
  check(typeof input?.addEventListener === 'function', 'Web MIDI input', input, 'one of the inputs of a MIDIAccess');
  return new Observable<Uint8Array | 'lost'>((messages) => {
    const onMessage = ({ data }: { data?: Uint8Array | null }): void => void (data && messages.next(data));
    const onState = (): void => void (input.state === 'disconnected' && messages.next('lost'));
    input.addEventListener('midimessage', onMessage);
    input.addEventListener('statechange', onState);
    input.open?.().catch((error: unknown) => messages.error(error));
    return () => {
      input.removeEventListener('midimessage', onMessage);
      input.removeEventListener('statechange', onState);
    };
  }).pipe(decodeMidiPort());
}
