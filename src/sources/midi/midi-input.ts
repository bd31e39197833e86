import { Observable, share } from 'rxjs';
import type { MidiEvent } from '../../core/music/midi-event.js';
import { createMidiClient } from '../../io/midi-port.js';
import { decodeMidiPort } from './decode-midi-port.js';
import { keepOpen } from './keep-open.js';
import { checkPort, warnOfWait, type MidiPortOptions } from './port-options.js';

/**
 * The events of the MIDI port with this name, or else the first with it as part of its name, stamped in milliseconds.
 * Subscribers share the port. If it is unplugged its keys and pedals are let go, and it is reopened when it is back.
 * It never moves to a like controller that was there all along.
 * Fails if there is no such port at the start, unless told to `keepTrying`. Needs the package `@julusian/midi`.
 *
 * @example
 * midiInput('Launchkey').subscribe(console.log);
 */
export function midiInput(port: string, options?: MidiPortOptions): Observable<MidiEvent>;
/** As a callback, such as that of `mergeMap`, which passes an index too. */
export function midiInput(port: string): Observable<MidiEvent>;
export function midiInput(port: string, given?: MidiPortOptions): Observable<MidiEvent> {
  const options = given ?? {};
  checkPort('midiInput', 'listMidiPorts', port, options);
  const onWait = options.keepTrying ? warnOfWait : undefined;
  return new Observable<number[] | 'lost'>((messages) => {
    createMidiClient((bytes) => messages.next(bytes))
      .then((client) => {
        messages.add(() => client.destroy());
        if (!messages.closed) messages.add(keepOpen(client, port, { onWait, onLost: () => messages.next('lost') }));
      })
      .catch((error: unknown) => messages.error(error));
  }).pipe(decodeMidiPort(), share());
}
