import { check, checkSwitch, warn } from '../../core/check.js';
import { warnOfUnread } from '../../core/unread-options.js';

/** Options of `midiInput` and `midiOutput`. */
export interface MidiPortOptions {
  /** Whether to warn once and wait for a port that is absent or busy at the start, instead of failing. Default false. */
  readonly keepTrying?: boolean;
}

export function checkPort(call: string, lister: string, port: string, options: MidiPortOptions): void {
  check(typeof port === 'string' && port !== '', 'MIDI port', port, `a name from ${lister}(), or part of one`);
  warnOfUnread(call, options, ['keepTrying']);
  checkSwitch(`keepTrying of ${call}`, options.keepTrying ?? false);
}

export function warnOfWait({ message }: Error): void {
  warn(`${message} The show goes on, and waits for it.`);
}
