import { Observable, share, type Subscriber } from 'rxjs';
import { check, quote } from '../../core/check.js';
import type { MidiEvent } from '../../core/midi-event.js';
import { createMidiClient, type MidiClient } from '../../io/midi-port.js';
import { timebase, type Cancel } from '../../time/timebase.js';
import { decodeMidiPort } from './decode-midi-port.js';

/** The system does not say when a port comes or goes, so its list is read this often, in milliseconds. */
const POLL_MILLIS = 500;

/**
 * The events of the MIDI port with this name, or else the first with it as part of its name, stamped in milliseconds.
 * Subscribers share the port. If it is unplugged its keys and pedals are let go, and it is reopened when it is back.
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
  let opened: string | undefined;
  let cancel: Cancel;

  function open(names: string[]): void {
    const index = names.includes(port)
      ? names.indexOf(port)
      : names.findIndex((name) => bare(name).includes(bare(port)));
    if (index < 0) return;
    client.open(index);
    opened = names[index];
  }

  function poll(): void {
    cancel = time.after(POLL_MILLIS, poll);
    try {
      const names = client.names();
      if (opened !== undefined && !names.includes(opened)) {
        opened = undefined;
        messages.next('lost');
        client.close();
      }
      if (opened === undefined && !messages.closed) open(names);
    } catch {
      // A port that has just come back may not open yet. The next poll tries again.
    }
  }

  const names = client.names();
  open(names);
  if (opened === undefined) {
    const remedy = names.length > 0 ? `use one of ${names.map(quote).join(', ')}` : 'there are none, so plug one in';
    throw new Error(`There is no MIDI port ${quote(port)}: ${remedy}.`);
  }
  cancel = time.after(POLL_MILLIS, poll);
  messages.add(() => cancel());
}

/** A name without case, or the address that ALSA appends, which may change when the port is plugged in again. */
function bare(name: string): string {
  return name.replace(/ \d+:\d+$/, '').toLowerCase();
}
