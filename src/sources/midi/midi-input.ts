import { Observable, share } from 'rxjs';
import { check } from '../../core/check.js';
import type { MidiEvent } from '../../core/music/midi-event.js';
import { createMidiClient } from '../../io/midi-port.js';
import { decodeMidiPort } from './decode-midi-port.js';
import { keepOpen } from './keep-open.js';

/**
 * The events of the MIDI port with this name, or else the first with it as part of its name, stamped in milliseconds.
 * Subscribers share the port. If it is unplugged its keys and pedals are let go, and it is reopened when it is back.
 * It never moves to a like controller that was there all along.
 * Fails if there is no such port at the start. Needs the package `@julusian/midi`.
 *
 * @example
 * midiInput('Launchkey').subscribe(console.log);
 */
export function midiInput(port: string): Observable<MidiEvent> {
  check(typeof port === 'string' && port !== '', 'MIDI port', port, 'a name from listMidiPorts(), or part of one');
  return new Observable<number[] | 'lost'>((messages) => {
    createMidiClient((bytes) => messages.next(bytes))
      .then((client) => {
        messages.add(() => client.destroy());
        if (!messages.closed) messages.add(keepOpen(client, port, { onLost: () => messages.next('lost') }));
      })
      .catch((error: unknown) => messages.error(error));
  }).pipe(decodeMidiPort(), share());
}
