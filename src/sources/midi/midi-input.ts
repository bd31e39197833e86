import { Observable, share, type Subscriber } from 'rxjs';
import { check, quote } from '../../core/check.js';
import type { MidiEvent } from '../../core/midi-event.js';
import { createMidiClient, type MidiClient } from '../../io/midi-port.js';
import { timebase, type Cancel } from '../../time/timebase.js';
import { decodeMidiPort } from './decode-midi-port.js';
import { PortFollower } from './port-follower.js';

/** The system does not say when a port comes or goes, so its list is read this often, in milliseconds. */
const POLL_MILLIS = 500;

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
        if (!messages.closed) keepOpen(client, port, messages);
      })
      .catch((error: unknown) => messages.error(error));
  }).pipe(decodeMidiPort(), share());
}

function keepOpen(client: MidiClient, port: string, messages: Subscriber<'lost'>): void {
  const time = timebase();
  const follower = new PortFollower(client, port);
  let cancel: Cancel;

  function poll(): void {
    cancel = time.after(POLL_MILLIS, poll);
    try {
      const names = client.names();
      // Never closed and opened in one poll: the addon closes a second time a moment later, whatever is open by then.
      if (!follower.isOpen) follower.open(names);
      else if (!follower.isAmong(names)) {
        messages.next('lost');
        follower.close();
      }
    } catch {
      // A port that has just come back may not open yet. The next poll tries again.
    }
  }

  const names = client.names();
  follower.open(names);
  if (!follower.isOpen) {
    const remedy = names.length > 0 ? `use one of ${names.map(quote).join(', ')}` : 'there are none, so plug one in';
    throw new Error(`There is no MIDI port ${quote(port)}: ${remedy}.`);
  }
  cancel = time.after(POLL_MILLIS, poll);
  messages.add(() => cancel());
}
