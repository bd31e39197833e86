import { Observable } from 'rxjs';
import { check, quote } from '../../core/check.js';
import { createMidiClient, createMidiSender } from '../../io/midi-port.js';
import { keepOpen } from '../../sources/midi/keep-open.js';
import { warnOfWait } from '../../sources/midi/port-options.js';
import type { SendBytes } from '../../sources/midi/send-midi.js';
import type { LiveDesk } from './live-desk.js';
import { MidiRemote } from './midi-remote.js';
import { warnSparingly } from './warn-sparingly.js';

/**
 * Works the desk from a MIDI port, and shows its state on the output of the same name, if there is one. It waits for
 * a controller that is absent, and fails only if the machine has no MIDI at all.
 */
export function midiDesk(port: string, desk: LiveDesk): Observable<unknown> {
  check(typeof port === 'string' && port !== '', 'MIDI port', port, 'the name of a port, or part of one');
  return new Observable((subscriber) => {
    const tell = warnSparingly(`MIDI port ${quote(port)}`);
    const isOpen = { input: false, output: false };
    let send: SendBytes | undefined;
    const remote = new MidiRemote(desk, (bytes) => send?.(bytes), tell);
    // Teardowns run in order, so the pads go dark before the port closes.
    subscriber.add(() => remote.close());

    /** Nothing is shown unless the input is open too, since only the input can tell that the port is a loop. */
    function mark(side: keyof typeof isOpen, isNowOpen: boolean): void {
      isOpen[side] = isNowOpen;
      if (isOpen.input && isOpen.output) remote.startShowing();
      else remote.stopShowing();
    }

    async function openInput(): Promise<void> {
      const input = await createMidiClient((bytes) => subscriber.closed || remote.take(bytes));
      subscriber.add(() => input.destroy());
      if (subscriber.closed) return;
      function onLost(): void {
        mark('input', false);
        remote.letGo();
        tell('It has gone: plug it in again.');
      }
      subscriber.add(keepOpen(input, port, { onWait: warnOfWait, onLost, onOpen: () => mark('input', true) }));
    }

    async function openOutput(): Promise<void> {
      if (subscriber.closed) return;
      const output = await createMidiSender();
      subscriber.add(() => output.destroy());
      if (subscriber.closed) return;
      send = output.send;
      // Many controllers have no output, so only one that is there and will not open is worth a word.
      const onWait = ({ message, cause }: Error): void => void (cause && tell(`Its pads stay dark. ${message}`));
      const onOpen = (): void => mark('output', true);
      const onLost = (): void => mark('output', false);
      subscriber.add(keepOpen(output, port, { onWait, onLost, onOpen }));
    }

    openInput()
      .then(openOutput)
      .catch((error: unknown) => subscriber.error(error));
  });
}
