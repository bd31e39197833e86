import type { OperatorFunction } from 'rxjs';
import { check } from '../../core/check.js';
import { takesNoOptions } from '../../core/unread-options.js';
import type { MidiMessage } from '../../protocols/midi/encode.js';
import { sendMidi } from './send-midi.js';

/** The part of a browser's `MIDIOutput` that `webMidiOutput` uses. */
export interface WebMidiOutput {
  readonly state?: string;
  send(bytes: number[]): void;
  addEventListener(type: string, listener: () => void): void;
  removeEventListener(type: string, listener: () => void): void;
}

/**
 * Sends each message to a Web MIDI output, as `midiOutput` does to a port.
 *
 * @example
 * const [output] = (await navigator.requestMIDIAccess()).outputs.values();
 * beatClock().pipe(toMidiClock(), webMidiOutput(output)).subscribe();
 */
export function webMidiOutput(output: WebMidiOutput): OperatorFunction<MidiMessage, never> {
  takesNoOptions('webMidiOutput', arguments, 1);
  check(typeof output?.send === 'function', 'Web MIDI output', output, 'one of the outputs of a MIDIAccess');
  const isThere = (): boolean => output.state !== 'disconnected';
  return (messages$) =>
    sendMidi(messages$, (observer) => {
      function send(bytes: number[]): void {
        try {
          if (isThere()) output.send(bytes);
        } catch (error) {
          // The browser refuses SysEx unless the page has asked for it.
          observer.error(error);
        }
      }
      let wasThere = isThere();
      function onState(): void {
        if (isThere() && !wasThere) observer.next(send);
        wasThere = isThere();
      }
      output.addEventListener('statechange', onState);
      observer.next(send);
      return () => output.removeEventListener('statechange', onState);
    });
}
