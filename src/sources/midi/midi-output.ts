import { Subscription, type OperatorFunction } from 'rxjs';
import { check } from '../../core/check.js';
import { createMidiSender } from '../../io/midi-port.js';
import type { MidiMessage } from '../../protocols/midi/encode.js';
import { keepOpen } from './keep-open.js';
import { sendMidi } from './send-midi.js';

/**
 * Sends each message at once to the MIDI port with this name, or else the first with it as part of its name. A port
 * that is unplugged is reopened when it is back, and given its notes and controllers again. When the stream ends or
 * is unsubscribed, notes and pedals are let go and a running clock is stopped.
 * Fails if there is no such port at the start. Needs the package `@julusian/midi`.
 *
 * ```text
 * messages     --on--off--on--|
 * the port     --on--off--on--off
 * ```
 *
 * @example isLit$.pipe(map((isLit) => ({ type: 'noteOn', channel: 1, note: 36, velocity: isLit ? 127 : 0 })), midiOutput('Pad'))
 */
export function midiOutput(port: string): OperatorFunction<MidiMessage, never> {
  check(typeof port === 'string' && port !== '', 'MIDI port', port, 'a name from listMidiOutputs(), or part of one');
  return (messages$) =>
    sendMidi(messages$, (observer) => {
      const connection = new Subscription();
      createMidiSender()
        .then((client) => {
          connection.add(() => client.destroy());
          if (!connection.closed) connection.add(keepOpen(client, port, { onOpen: () => observer.next(client.send) }));
        })
        .catch(observer.error);
      return connection;
    });
}
