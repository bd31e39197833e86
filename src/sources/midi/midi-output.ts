import { Subscription, type OperatorFunction } from 'rxjs';
import { createMidiSender } from '../../io/midi-port.js';
import type { MidiMessage } from '../../protocols/midi/encode.js';
import { keepOpen } from './keep-open.js';
import { checkPort, warnOfWait, type MidiPortOptions } from './port-options.js';
import { sendMidi } from './send-midi.js';

/**
 * Sends each message at once to the MIDI port with this name, or else the first with it as part of its name. A port
 * that is unplugged is reopened when it is back, and given its SysEx, notes, controllers and pitch bend again. When
 * the stream ends or is unsubscribed, notes and pedals are let go and a running clock is stopped.
 * Fails if there is no such port at the start, unless told to `keepTrying`. Needs the package `@julusian/midi`.
 *
 * ```text
 * messages     --on--off--on--|
 * the port     --on--off--on--off
 * ```
 *
 * @example isLit$.pipe(map((isLit) => ({ type: 'noteOn', channel: 1, note: 36, velocity: isLit ? 127 : 0 })), midiOutput('Pad'))
 */
export function midiOutput(port: string, options?: MidiPortOptions): OperatorFunction<MidiMessage, never>;
/** As a callback, such as that of `map`, which passes an index too. */
export function midiOutput(port: string): OperatorFunction<MidiMessage, never>;
export function midiOutput(port: string, given?: MidiPortOptions): OperatorFunction<MidiMessage, never> {
  const options = given ?? {};
  checkPort('midiOutput', 'listMidiOutputs', port, options);
  return (messages$) =>
    sendMidi(messages$, (observer) => {
      const connection = new Subscription();
      createMidiSender()
        .then((client) => {
          connection.add(() => client.destroy());
          if (connection.closed) return;
          const onOpen = (): void => observer.next(client.send);
          function onWait(reason: Error): void {
            warnOfWait(reason);
            // Treat it as open but unplugged, so that no messages queue for it. When it comes it gets the state of its
            // pads, and not every GO that it has missed.
            onOpen();
          }
          connection.add(keepOpen(client, port, { onOpen, onWait: options.keepTrying ? onWait : undefined }));
        })
        .catch(observer.error);
      return connection;
    });
}
